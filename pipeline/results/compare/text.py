"""A comparison of rules as text for the terminal."""

from calendar import month_abbr, month_name
from collections.abc import Iterator
from typing import TYPE_CHECKING

import polars as pl

from firmcap.pipeline.core.errors import some
from firmcap.pipeline.core.numbers import number
from firmcap.pipeline.results.compare.totals import (
    MOVES,
    as_printed,
    largest_changes,
    least_positions,
    month_by_fuel,
    totals,
)
from firmcap.pipeline.results.lists import Row
from firmcap.pipeline.results.positions import SHORT_MW, name_test
from firmcap.pipeline.results.wording import count, heading, month_to_show, mw, paragraph, signed, table

if TYPE_CHECKING:
    from firmcap.pipeline.results.compare.comparison import Comparison

_MOST = 5


def as_text(found: "Comparison") -> str:
    sections = [[heading(f"NQC for {found.year} under other rules", found.labels, found.caveats)]]
    if found.resources.is_empty():
        return f"{sections[0][0]}\n\nNo resource is in service."
    month = month_of(found.resources)
    whole = totals(found.resources)
    by_fuel = month_by_fuel(found.resources, month)
    names = whole["scenario"].unique(maintain_order=True).to_list()
    sections.append([f"{month_name[month]} by fuel, MW:", _side_by_side(by_fuel, "fuel", names)])
    if whole["month"].n_unique() > 1:
        by_month = whole.with_columns(pl.col("month").replace_strict(dict(enumerate(month_abbr))))
        sections.append(["The whole list by month, MW:", _side_by_side(by_month, "month", names)])
    for name in names:
        sections.append(list(_scenario(name, found.resources.filter(scenario=name), month)))
        margins = paragraph(describe_margins(found.margins.filter(scenario=name), month))
        sections.append([margins, *_positions(name, found.positions.filter(scenario=name))])
    return "\n\n".join("\n".join(lines) for lines in sections)


def month_of(resources: pl.DataFrame) -> int:
    """August, or the nearest month in which something changes."""
    moved = resources.filter(MOVES | _one_is_empty())
    return month_to_show(resources if moved.is_empty() else moved)


def _one_is_empty() -> pl.Expr:
    return pl.col("nqc_mw").is_null() != pl.col("project_nqc_mw").is_null()


def _figures(row: Row, amount: str = "nqc_mw") -> list[str]:
    return [mw(row[f"project_{amount}"]), mw(row[amount]), signed(row["change_mw"])]


def _side_by_side(sums: pl.DataFrame, label: str, names: list[str]) -> str:
    """One column serves for the project, unless empty values leave other resources in each scenario's sums."""
    cells = {(row[label], row["scenario"]): _figures(row) for row in as_printed(sums).iter_rows(named=True)}
    labels = sums[label].unique(maintain_order=True).to_list()
    header, rows = [label], [[key] for key in labels]
    last = None
    for name in names:
        own = [cells[key, name][0] for key in labels]
        skip = int(own == last)
        header += [">project", f">{name}", ">change"][skip:]
        rows = [[*row, *cells[key, name][skip:]] for key, row in zip(labels, rows, strict=True)]
        last = own
    return table(header, rows)


def _scenario(name: str, resources: pl.DataFrame, month: int) -> Iterator[str]:
    largest = largest_changes(resources.filter(month=month), _MOST)
    yield paragraph(describe_winners(name, resources, month) + " The largest:" * bool(largest.height))
    if largest.height:
        rows = [
            [row["resource_id"], row["fuel"], row["method"], *_figures(row), row["cause"]]
            for row in as_printed(largest).iter_rows(named=True)
        ]
        yield table(["resource", "fuel", "method", ">project", f">{name}", ">change", "main cause"], rows)
    yield from map(paragraph, describe_empty(resources))


def _positions(name: str, positions: pl.DataFrame) -> Iterator[str]:
    if positions.height:
        yield from map(paragraph, describe_positions(positions))
        yield paragraph(f"Each position in the month in which {name} leaves it least, MW:")
        rows = [
            [row["lse"], name_test(row), month_abbr[row["month"]], *_figures(row, "position_mw")]
            for row in as_printed(least_positions(positions)).iter_rows(named=True)
        ]
        yield table(["party", "test", "month", ">project", f">{name}", ">change"], rows)


def describe_winners(name: str, resources: pl.DataFrame, month: int) -> str:
    if resources.filter(MOVES | _one_is_empty()).is_empty():
        return f"Under {name}, no resource's NQC changes."
    moved = resources.filter(MOVES, month=month)["change_mw"]
    winners, losers = (
        f"{count(len(changes), noun)} ({signed(float(changes.sum()))} MW)"
        for noun, changes in (("winner", moved.filter(moved > 0)), ("loser", moved.filter(moved < 0)))
    )
    return f"Under {name}, {month_name[month]} has {winners} and {losers}."


def describe_empty(resources: pl.DataFrame) -> Iterator[str]:
    if empty := resources.filter(pl.col("change_mw").is_null())["resource_id"].unique().sort().to_list():
        yield f"Empty on one side or both in some month, and there in neither side's sum: {some(empty)}."


def describe_margins(margins: pl.DataFrame, month: int) -> str:
    """One scenario's equivalent margin beside the project's."""
    rows = margins.filter(month=month).drop_nulls()
    if rows.is_empty():
        return f"{month_name[month]} has no equivalent reserve margin, as one side has no DQC."
    theirs, ours = (
        f"{number(rows[f'{side}equivalent_margin'][0], '.2%')} for a margin of "
        f"{number(rows[f'{side}reserve_margin'][0], '.2%')}"
        for side in ("", "project_")
    )
    return f"The equivalent reserve margin in {month_name[month]} is {theirs}. Under the project's rules it is {ours}."


def describe_positions(positions: pl.DataFrame) -> Iterator[str]:
    """How many LSEs one scenario leaves short, and how it leaves the fleet, in the tests that both sides run."""
    both, sides = positions.drop_nulls("change_mw"), ("position_mw", "project_position_mw")
    if (lses := both.filter(level="lse")).height:
        theirs, ours = (lses.filter(pl.col(side) <= SHORT_MW)["lse"].n_unique() for side in sides)
        tested = lses["lse"].n_unique()
        yield f"LSEs short in some test and month: {theirs} of {tested}, against {ours} under the project's rules."
    if (fleet := both.filter(level="fleet")).height:
        after, before = map(signed, fleet.select(sides).min().row(0))
        yield f"The whole fleet's least position is {after} MW, against {before} MW under the project's rules."
