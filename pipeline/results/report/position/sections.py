"""The report's sections on positions, and the terminal's summary."""

from calendar import month_name
from collections.abc import Iterator

import polars as pl

from firmcap.pipeline.core.clock import AUGUST
from firmcap.pipeline.core.errors import some
from firmcap.pipeline.core.numbers import number
from firmcap.pipeline.results.outputs.blocks import Block, Grid, Note, Text
from firmcap.pipeline.results.outputs.registry import section, summary
from firmcap.pipeline.results.outputs.reported import ReportContext
from firmcap.pipeline.results.positions import SHORT_MW, name_test
from firmcap.pipeline.results.report.position import tables
from firmcap.pipeline.results.report.position.board import position_board
from firmcap.pipeline.results.wording import count

_MOST_SUMMARY_ROWS = 15
_IS_SHORT = pl.col("position_mw") <= SHORT_MW


def position_sections(built: ReportContext, lse: str) -> dict[str, list[Block]]:
    """The sections for one LSE's own page. They name no other."""
    return {
        "Position": list(who_is_short(built, lse)),
        "Showings that are cut": list(showings_cut(built, lse)),
        "The reserve margin": list(reserve_margin(built)),
    }


@section("position", 30, "Who is short")
def who_is_short(built: ReportContext, lse: str | None = None) -> Iterator[Block]:
    positions = tables.rows_of(built, "positions", lse)
    if positions.is_empty():
        yield Note("No test has its inputs, so there is no position.")
        return
    if (lses := positions.filter(level="lse")).height:
        yield Text(_describe_lses(lses), lead=True)
    if (fleet := positions.filter(level="fleet")).height:
        yield Text(_describe_fleet(fleet), lead=lses.is_empty())
    yield position_board(built, positions, tables.rows_of(built, "slice_stack", lse))
    used = built.table("slice_resources").join(positions, on="lse", how="semi")
    for attribute, default in (
        ("energy_mwh", f"{built.rule('position.storage_hours'):g} hours at their DQC"),
        ("efficiency", f"a round trip of {number(built.rule('position.efficiency'), '.0%')}"),
    ):
        if names := used.filter(pl.col("defaults").str.contains(attribute))["resource_id"].unique().sort().to_list():
            yield Note(f"These resources have no {attribute}, so the stacks assume {default}: {some(names, 4)}.")


@section("position", 40, "Showings that are cut")
def showings_cut(built: ReportContext, lse: str | None = None) -> Iterator[Block]:
    problems = tables.rows_of(built, "showing_problems", lse)
    if problems.height:
        resources = problems["resource_id"].unique().sort().to_list()
        yield Text(
            f"Showings of {count(len(resources), 'resource')} are cut or left out: {some(resources)}.", lead=True
        )
        grid = tables.problems_grid(problems)
        grid.folded = problems.height > 12
        yield grid


@section("position", 50, "The reserve margin")
def reserve_margin(built: ReportContext) -> Iterator[Block]:
    margins = built.table("equivalent_margins").drop_nulls("equivalent_margin")
    if margins.is_empty():
        return
    row = margins.sort((pl.col("month") - AUGUST).abs(), "month").row(0, named=True)
    margin, equivalent = (number(row[key], ".1%") for key in ("reserve_margin", "equivalent_margin"))
    yield Text(
        f"The tests use a reserve margin of {margin}. Its equivalent in {month_name[row['month']]} is {equivalent}.",
        lead=True,
    )
    if row["nqc_mw"] < row["dqc_mw"]:
        yield Text(
            "A margin that was set for DQC already covers forced outages, and NQC takes them off again. The equivalent "
            "margin buys the same plants under this list."
            + " Set position.reserve_margin to it, to test on those terms."
            * built.is_whole
        )
    yield tables.margins_grid(built)


@summary("position")
def least_positions(built: ReportContext) -> Grid | None:
    positions = built.table("positions").filter(pl.col("level").is_in(["lse", "fleet"]))
    if positions.is_empty():
        return None
    least = positions.group_by("lse", "month").agg(pl.min("position_mw"), local_area=pl.lit(None, pl.String))
    grid = tables.by_month("", least.sort(pl.min("position_mw").over("lse"), "lse"), spec="+,.0f")
    others = f" (the shortest {_MOST_SUMMARY_ROWS})" if grid.rows.height > _MOST_SUMMARY_ROWS else ""
    title = f"Least position of all tests, MW; a negative one is a shortfall{others}"
    return Grid(title, grid.rows.head(_MOST_SUMMARY_ROWS), grid.columns)


def _describe_lses(positions: pl.DataFrame) -> str:
    short, tested = positions.filter(_IS_SHORT), positions["lse"].n_unique()
    who = positions["lse"][0] if tested == 1 else f"Each of the {tested} LSEs"
    if short.is_empty():
        return f"{who} meets every test that was run."
    if tested > 1:
        names = short["lse"].n_unique()
        who = f"{names} of {tested} LSEs {'is' if names == 1 else 'are'} short in some test and month"
    else:
        who = f"{who} is short in {count(short['month'].n_unique(), 'month')}"
    worst = short.sort("position_mw", "lse", "month").row(0, named=True)
    whose = f"{worst['lse']} in " if tested > 1 else ""
    return (
        f"{who}. The largest shortfall is {number(-worst['position_mw'], ',.2f')} MW: "
        f"{whose}{month_name[worst['month']]} ({name_test(worst)})."
    )


def _describe_fleet(positions: pl.DataFrame) -> str:
    worst, short = positions.sort("position_mw", "month").row(0, named=True), positions.filter(_IS_SHORT).height
    amount = f"{number(abs(worst['position_mw']))} MW in {month_name[worst['month']]}"
    if not short:
        return f"The whole fleet meets the slice test in each month tested. Its least surplus is {amount}."
    text = f"The whole fleet is short in {short} of {count(positions.height, 'month')}, by up to {amount}."
    return f"{text} {worst['note'] or ''}".strip()
