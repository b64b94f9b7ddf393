"""The cost of some outages as text for the terminal."""

from calendar import month_abbr, month_name
from collections.abc import Iterator
from typing import TYPE_CHECKING

import polars as pl

from firmcap.pipeline.core.numbers import number, rounded
from firmcap.pipeline.results.lists import Row
from firmcap.pipeline.results.wording import count, heading, month_to_show, mw, paragraph, signed, table

if TYPE_CHECKING:
    from firmcap.pipeline.results.what_if.costs import WhatIf

_MAX_OTHERS = 5


def as_text(found: "WhatIf") -> str:
    sections = [[heading(f"What if, on the list for {found.year}", found.labels, found.caveats)]]
    sections.append([paragraph(f"{text}.") for text in found.outages])
    sections.append([paragraph(notice) for notice in found.notices])
    own = pl.col("resource_id").is_in(found.named)
    for resource in found.named:
        sections.append(list(_describe_resource(resource, found.resources.filter(resource_id=resource), found.price)))
    sections.append(list(_describe_others(found.resources.filter(~own))))
    return "\n\n".join("\n".join(lines) for lines in sections if lines)


def _describe_resource(resource: str, rows: pl.DataFrame, price: float | None) -> Iterator[str]:
    if rows.is_empty():
        yield paragraph(f"{resource}: no NQC changes.")
        return
    first, *later = rows["compliance_year"].unique().sort()
    total = f"{'an expected ' * ('expected' in rows['basis'])}{signed(float(rows['change_mw'].sum()))} MW-months"
    total += f" on the lists for {first} to {later[-1]}" if later else f" on the list for {first}"
    if price is not None:
        total += f", or {number(float(rows['change_usd'].sum()), '+,.0f')} dollars at {price:g} a kW-month"
    yield paragraph(f"{resource}: {total}.")
    cells = [
        [row["compliance_year"], month_abbr[row["month"]], *_figures(row), row["basis"]]
        for row in rows.iter_rows(named=True)
    ]
    yield table(["list", "month", *_headings(rows), "basis"], cells)


def _describe_others(rows: pl.DataFrame) -> Iterator[str]:
    if rows.is_empty():
        yield "No other resource moves."
        return
    for (year,), listed in rows.group_by("compliance_year", maintain_order=True):
        month = month_to_show(listed)
        moved = listed.filter(month=month).sort(-pl.col("change_mw").abs().round(6), "resource_id")
        sides = (moved.filter(pl.col("change_mw") * sign > 0)["change_mw"] for sign in (1, -1))
        sums = " and ".join(f"{signed(float(side.sum()))} MW for {len(side):,}" for side in sides if len(side))
        yield paragraph(
            f"The list for {year} also moves for {count(listed['resource_id'].n_unique(), 'other resource')}"
            f"{', in expectation' * ('expected' in listed['basis'])}. In {month_name[month]} that is "
            f"{sums or 'no MW'}. The largest:"
        )
        cells = [[row["resource_id"], *_figures(row)] for row in moved.head(_MAX_OTHERS).iter_rows(named=True)]
        yield table(["resource", *_headings(rows)], cells)


def _headings(rows: pl.DataFrame) -> list[str]:
    return [">before, MW", ">after, MW", ">change", *[">dollars"] * ("change_usd" in rows.columns)]


def _figures(row: Row) -> list[str]:
    """Both values, the difference between them as they are printed, and the dollars of the unrounded change."""
    before, after = row["before_mw"], row["after_mw"]
    change = None if row["change_mw"] is None else rounded(after, 2) - rounded(before, 2)
    return [
        mw(before),
        mw(after),
        signed(change),
        *([number(row["change_usd"], "+,.0f")] if "change_usd" in row else []),
    ]
