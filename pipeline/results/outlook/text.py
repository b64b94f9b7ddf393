"""An outlook as text for the terminal."""

from calendar import month_abbr, month_name
from typing import TYPE_CHECKING

import polars as pl

from firmcap.pipeline.core.errors import some
from firmcap.pipeline.core.numbers import number
from firmcap.pipeline.results.lists import Row
from firmcap.pipeline.results.wording import heading, month_to_show, mw, paragraph, table

if TYPE_CHECKING:
    from firmcap.pipeline.results.outlook.ranges import Outlook

_VALUES = ("low_mw", "expected_mw", "high_mw")
_MAX_RESOURCES = 15


def describe_season(row: Row) -> str:
    name = f"{row['season'].replace('_', '-').capitalize()} {row['assessment_year']}"
    if not row["usable_hours"]:
        return f"{name}: 0% has passed, as it has no usable hour yet."
    return (
        f"{name}: {number(row['passed'], '.1%')} has passed, by the odds of a tight hour "
        f"({row['usable_hours']:,} of its {row['hours']:,} hours, to {row['last_day']}). "
        + (
            f"Assessed so far: {row['assessed_hours']:,}."
            if row["assessed_hours"]
            else "None is assessed, so all is to come."
        )
    )


def as_text(found: "Outlook") -> str:
    sections = [[heading(f"Outlook of the NQC list for {found.year}", found.labels, found.caveats)]]
    sections.append([paragraph(notice) for notice in found.notices])
    if (counted := found.resources.drop_nulls(_VALUES)).height:
        month = month_to_show(counted)
        shown = counted.filter(month=month).sort(-pl.col("expected_mw").round(6), "resource_id")
        months = counted.with_columns(pl.col("month").replace_strict(dict(enumerate(month_abbr))))
        cut = f", the {_MAX_RESOURCES} largest (--format csv has all)" * (shown.height > _MAX_RESOURCES)
        sections += [
            ["The whole list, MW:", _sum_by(months, "month")],
            [f"{month_name[month]} by fuel, MW:", _sum_by(shown.sort("fuel"), "fuel")],
            [f"{month_name[month]} by resource{cut}, MW:", _sum_by(shown.head(_MAX_RESOURCES), "resource_id")],
        ]
    if empty := sorted(set(found.resources.filter(pl.col("expected_mw").is_null())["resource_id"])):
        sections.append([paragraph(f"Without an NQC in some month, and there in no sum: {some(empty)}.")])
    return "\n\n".join("\n".join(lines) for lines in sections)


def _sum_by(rows: pl.DataFrame, name: str) -> str:
    sums = rows.group_by(name, maintain_order=True).agg(pl.sum(*_VALUES)).rows()
    return table([name.removesuffix("_id"), ">low", ">expected", ">high"], [[key, *map(mw, own)] for key, *own in sums])
