"""Each regulator's share of the need."""

from collections.abc import Iterator

import polars as pl

from firmcap.pipeline.core.clock.calendar import describe_months
from firmcap.pipeline.core.errors import some
from firmcap.pipeline.core.numbers import number
from firmcap.pipeline.results.outputs.blocks import Block, Chart, Col, Grid, Note, Text
from firmcap.pipeline.results.outputs.registry import section
from firmcap.pipeline.results.outputs.reported import ReportContext
from firmcap.pipeline.results.report.flex.labels import CATEGORIES, MONTH_AXIS, MONTH_NAME, PARTS, megawatts, mw_axis

ALLOCATION = PARTS | {"allocation_mw": "Allocation"} | CATEGORIES
_MAX_COLOURS = 8


@section("flex", 30, "Allocations")
def allocations_section(built: ReportContext) -> Iterator[Block]:
    if not built.has("flex_allocations"):
        yield Note(f"There is no allocation: {built.records['flex_allocations'][0].skipped}.")
        return
    rows = built.table("flex_allocations")
    ranked = rows.group_by("lra").agg(mw=pl.sum("allocation_mw").round(6)).sort(-pl.col("mw"), "lra")
    mw, whole = ranked["mw"][0], ranked.select(pl.sum("mw")).item()
    if whole:
        largest = ranked.filter(mw=mw)["lra"].to_list()
        named = f"{'each of ' * (len(largest) > 1)}{some(largest)}"
        yield Text(f"The largest share, {number(mw / whole, '.1%')} of all MW allocated, goes to {named}.", lead=True)
    if (floored := rows.filter(pl.col("total_mw").round(6) < 0)).height:
        raised = -floored.group_by("month").agg(pl.sum("total_mw"))["total_mw"].sort()[0]
        yield Note(
            f"The contribution of {some(sorted(set(floored['lra'])))} is negative within "
            f"{describe_months(built.year, floored['month'])}, and is then allocated as 0 MW. "
            f"That raises a month's total by as much as {number(raised)} MW."
        )
    yield _draw_by_lra(rows, ranked["lra"].to_list(), built.rule("flex.load_formula"))
    by_month = rows.with_columns(MONTH_NAME).pivot("month", index="lra", values="allocation_mw").sort("lra")
    columns = [Col("lra", "LRA"), *(Col(name, name, ",.0f") for name in by_month.columns[1:])]
    total = by_month.select(pl.lit("All").alias("lra"), pl.exclude("lra").sum())
    yield Grid("Allocation by LRA, MW", pl.concat([by_month, total]), columns, total=True)
    yield Grid(
        "The parts of each allocation",
        rows.sort("lra", "month").with_columns(MONTH_NAME),
        [Col("lra", "LRA"), Col("month", "Month"), *megawatts(ALLOCATION)],
        "Contribution = load change − wind change − solar change + reserve. The allocation is never below 0.",
        folded=True,
    )


def _draw_by_lra(rows: pl.DataFrame, ranked: list[str], formula: str) -> Chart:
    named = ranked if len(ranked) <= _MAX_COLOURS else ranked[: _MAX_COLOURS - 1]
    names = named + [f"{len(ranked) - len(named)} others"] * (named != ranked)
    place = pl.col("lra").replace_strict(named, range(len(named)), default=len(named), return_dtype=pl.Int64)
    summed = rows.group_by("month", place=place).agg(pl.sum("allocation_mw")).sort("month", "place")
    # The rows' own order sorts the legend, so that no user's name becomes part of the spec.
    colour = {"field": "lra", "title": None, "sort": {"field": "place", "op": "min"}, "legend": {"columns": 4}}
    encoding = {"x": MONTH_AXIS, "y": mw_axis("allocation_mw"), "color": colour, "order": {"field": "place"}}
    shown = summed.with_columns(MONTH_NAME, lra=pl.col("place").replace_strict(dict(enumerate(names))))
    caption = f"The change in load is split by the {'CDWR' if formula == 'cdwr' else formula} formula."
    return Chart("Allocation by month", shown, {"mark": "bar", "encoding": encoding}, caption, wide=True)
