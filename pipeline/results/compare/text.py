"""A comparison of rules as text for the terminal."""

from calendar import month_abbr, month_name
from collections.abc import Iterator
from typing import TYPE_CHECKING

import polars as pl

from firmcap.pipeline.core.errors import some
from firmcap.pipeline.core.numbers import rounded
from firmcap.pipeline.results.compare.totals import SHOWS_MW, totals
from firmcap.pipeline.results.lists import Row
from firmcap.pipeline.results.wording import count, heading, month_to_show, mw, paragraph, signed, table

if TYPE_CHECKING:
    from firmcap.pipeline.results.compare.comparison import Comparison

_MOST = 5


def as_text(found: "Comparison") -> str:
    sections = [[heading(f"NQC for {found.year} under other rules", found.labels)]]
    if found.resources.is_empty():
        return f"{sections[0][0]}\n\nNo resource is in service."
    moved = found.resources.filter(_moves() | _one_is_empty())
    month = month_to_show(found.resources if moved.is_empty() else moved)
    whole = totals(found.resources)
    by_fuel = found.fuels.filter(month=month).sort("project_nqc_mw", "fuel", descending=True, nulls_last=True)
    by_fuel = pl.concat([by_fuel, whole.filter(month=month).with_columns(fuel=pl.lit("all"))], how="diagonal")
    names = whole["scenario"].unique(maintain_order=True).to_list()
    sections.append([f"{month_name[month]} by fuel, MW:", _side_by_side(by_fuel, "fuel", names)])
    if whole["month"].n_unique() > 1:
        by_month = whole.with_columns(pl.col("month").replace_strict(dict(enumerate(month_abbr))))
        sections.append(["The whole list by month, MW:", _side_by_side(by_month, "month", names)])
    sections += [list(_scenario(name, found.resources.filter(scenario=name), month)) for name in names]
    return "\n\n".join("\n".join(lines) for lines in sections)


def _moves() -> pl.Expr:
    return pl.col("change_mw").abs() >= SHOWS_MW


def _one_is_empty() -> pl.Expr:
    return pl.col("nqc_mw").is_null() != pl.col("project_nqc_mw").is_null()


def _figures(row: Row) -> list[str]:
    """Both values, and the difference between them as they are printed."""
    before, after = row["project_nqc_mw"], row["nqc_mw"]
    return [mw(before), mw(after), signed(None if row["change_mw"] is None else rounded(after, 2) - rounded(before, 2))]


def _side_by_side(sums: pl.DataFrame, label: str, names: list[str]) -> str:
    """One column serves for the project, unless empty values leave other resources in each scenario's sums."""
    cells = {(row[label], row["scenario"]): _figures(row) for row in sums.iter_rows(named=True)}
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
    moved = resources.filter(_moves(), month=month).sort(-pl.col("change_mw").round(6), "resource_id")
    winners, losers = moved.filter(pl.col("change_mw") > 0), moved.filter(pl.col("change_mw") < 0)
    if resources.filter(_moves() | _one_is_empty()).is_empty():
        yield paragraph(f"Under {name}, no resource's NQC changes.")
    else:
        yield paragraph(
            f"Under {name}, {month_name[month]} has {count(winners.height, 'winner')} "
            f"({signed(float(winners['change_mw'].sum()))} MW) and {count(losers.height, 'loser')} "
            f"({signed(float(losers['change_mw'].sum()))} MW).{' The largest:' if moved.height else ''}"
        )
    if moved.height:
        largest = pl.concat([winners.head(_MOST), losers.reverse().head(_MOST)]).iter_rows(named=True)
        rows = [[row["resource_id"], row["fuel"], row["method"], *_figures(row)] for row in largest]
        yield table(["resource", "fuel", "method", ">project", f">{name}", ">change"], rows)
    if empty := resources.filter(pl.col("change_mw").is_null())["resource_id"].unique().sort().to_list():
        yield paragraph(f"Empty on one side or both in some month, and there in neither side's sum: {some(empty)}.")
