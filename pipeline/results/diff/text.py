"""A difference between two lists as text for the terminal."""

from calendar import month_abbr, month_name
from collections.abc import Iterator
from textwrap import shorten
from typing import TYPE_CHECKING

import polars as pl

from firmcap.pipeline.core.errors import some
from firmcap.pipeline.core.rules.written import as_toml
from firmcap.pipeline.results.lists import Row
from firmcap.pipeline.results.wording import (
    adding_up,
    count,
    heading,
    month_to_show,
    mw,
    paragraph,
    signed,
    table,
    yes_or_no,
)

if TYPE_CHECKING:
    from firmcap.pipeline.results.diff.changes import Difference

PARTS = ("entered_or_left", "eligibility", "qc", "deliverability", "method", "availability", "adjustment", "empty")
PART_COLUMNS = [f"{part}_mw" for part in PARTS]

_MOST = 20


def as_text(found: "Difference") -> str:
    parts = [part for part in PART_COLUMNS if (found.resources[part].abs() > 1e-9).any()]
    title = heading(f"NQC from {found.before} to {found.after}", found.labels, found.caveats)
    sections = [[title, *map(paragraph, found.notices)]]
    if found.resources.is_empty():
        sections.append(["No resource's NQC differs."])
    else:
        sections += [list(_months(found, parts)), list(_resources(found, parts))]
    sections += [
        list(_empty(found)),
        list(_corrections(found.corrections)),
        list(_rules(found.rules)),
        list(_files(found.files)),
    ]
    return "\n\n".join("\n".join(lines) for lines in sections if lines)


def _header(found: "Difference", parts: list[str]) -> list[str]:
    names = [part.removesuffix("_mw").replace("_", " ").replace("qc", "QC") for part in parts]
    return [f">{name}" for name in (found.before, found.after, "change", *names)]


def _figures(row: Row, parts: list[str]) -> list[str]:
    amounts = adding_up((row[part] for part in parts), row["nqc_before_mw"] or 0)
    before = "" if row.get("status") == "entered" else mw(row["nqc_before_mw"])
    after = "" if row.get("status") == "left" else mw(row["nqc_after_mw"])
    return [before, after, signed(sum(amounts)), *(signed(part) if part else "" for part in amounts)]


def _months(found: "Difference", parts: list[str]) -> Iterator[str]:
    yield "The whole list, MW:"
    rows = [[month_abbr[row["month"]], *_figures(row, parts)] for row in found.months.iter_rows(named=True)]
    yield table(["month", *_header(found, parts)], rows)


def _resources(found: "Difference", parts: list[str]) -> Iterator[str]:
    month = month_to_show(found.resources)
    changed = found.resources.filter(month=month)
    largest = changed.sort(-pl.col("change_mw").abs().round(6), "resource_id").head(_MOST)
    some_only = f", the largest {_MOST} (--format csv gives all)" if changed.height > _MOST else ""
    yield f"{month_name[month]}: changes in {count(changed.height, 'resource')}{some_only}, MW:"
    rows = [
        [row["resource_id"], row["fuel"], *_figures(row, parts), _remark(row)] for row in largest.iter_rows(named=True)
    ]
    yield table(["resource", "fuel", *_header(found, parts), ""], rows)


def _remark(row: Row) -> str:
    remarks = [] if row["status"] == "changed" else [row["status"]]
    if row["correction"]:
        return shorten(": ".join([*remarks, "correction", row["correction"]]), 70, placeholder=" ...")
    if row["status"] in ("entered", "left"):
        return str(row["status"])
    if row["method_before"] != row["method_after"]:
        remarks.append(f"{row['method_before']} to {row['method_after']}")
    if row["note_before"] != row["note_after"]:
        remarks.append(row["note_after"] or f"no longer: {row['note_before']}")
    return shorten(": ".join(remarks), 70, placeholder=" ...")


def _empty(found: "Difference") -> Iterator[str]:
    before, after = found.months["empty_before"].sum(), found.months["empty_after"].sum()
    if before or after:
        yield paragraph(
            f"Rows with an empty NQC are in no total: {before:,} in {found.before} and {after:,} in {found.after}. "
            "The part 'empty' is what a total gains or loses when a value is filled or emptied."
        )


def _corrections(corrections: list[Row]) -> Iterator[str]:
    if corrections:
        yield "Corrections that differ:"
    for row in corrections[:_MOST]:
        since = f" from {row['effective_from']}" if row["effective_from"] else ""
        what = f"{row['resource_id']}, {row['attribute']} = {yes_or_no(row['value'])}{since}"
        source = f"{row['source_file']}, line {row['source_line']}"
        yield paragraph(f"{row['status']}: {what} ({source}): {row['reason']}", "  ", "    ")
    if corrections[_MOST:]:
        yield f"  and {len(corrections) - _MOST:,} more (--format json gives all)"


def _rules(rules: list[Row]) -> Iterator[str]:
    yield "Rules that differ:" if rules else "No rule differs."
    for rule in rules:
        yield paragraph(f"{rule['rule']}: from {as_toml(rule['before'])} to {as_toml(rule['after'])}", "  ", "    ")


def _files(files: list[Row]) -> Iterator[str]:
    yield "Input files that differ:" if files else "No input file differs between the two builds."
    for status, words in (
        ("changed", "changed"),
        ("added", "read by the second alone"),
        ("removed", "read by the first alone"),
    ):
        if names := [file["file"] for file in files if file["status"] == status]:
            yield paragraph(f"{words}: {some(names, _MOST)}", "  ", "    ")
