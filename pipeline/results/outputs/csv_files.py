"""Stored tables as CSV that is safe to open in a spreadsheet."""

from pathlib import Path

from firmcap.pipeline.core.database import identifier, literal
from firmcap.pipeline.core.numbers import TRUSTED_DECIMALS, decimals
from firmcap.pipeline.core.store.built import StoredBuild
from firmcap.pipeline.results.labels import LABELS


def write_csv(built: StoredBuild, name: str, path: Path) -> None:
    """Writes a table with its numbers rounded, its instants in UTC, and no cell that is a formula.

    The list gets its flags as a column. An estimate or synthetic data says so in a last one, `data_label`.
    """
    columns = built.records[name][-1].columns
    cells = [f"{_cell(column, sql_type)} as {identifier(column)}" for column, sql_type, _ in columns]
    if name == "nqc_list" and "list_flags" in built.records:
        built.view("report/review/flagged_list")
        name, cells = "flagged_list", [*cells, "flags"]
    if label := ", ".join(label for label in LABELS if built.rule(f"labels.{label}")):
        cells.append(f"{literal(label)} as data_label")
    built.sql(f"select {', '.join(cells)} from {identifier(name)}").write_csv(str(path), header=True)


def _cell(column: str, sql_type: str) -> str:
    value = identifier(column)
    if sql_type == "DOUBLE":
        return f"round({value}::decimal(38, {TRUSTED_DECIMALS}), {decimals(column)})"
    if sql_type == "TIMESTAMPTZ":
        return f"strftime({value}::timestamp, '%Y-%m-%dT%H:%M:%SZ')"
    if sql_type == "VARCHAR":
        return inert(value)
    return value


def inert(value: str) -> str:
    """SQL for a text value that a spreadsheet will not take for a formula."""
    formula = rf"regexp_matches({value}, '^(\s*[-=+@]|[\t\r])')"
    negative = rf"regexp_full_match({value}, '-\d+(\.\d+)?')"
    return f"case when {formula} and not {negative} then '''' || {value} else {value} end"
