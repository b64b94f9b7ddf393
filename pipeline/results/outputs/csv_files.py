"""Stored tables as CSV that is safe to open in a spreadsheet."""

from pathlib import Path

from firmcap.pipeline.core.database import identifier
from firmcap.pipeline.core.numbers import TRUSTED_DECIMALS, decimals
from firmcap.pipeline.core.store.built import StoredTables


def write_csv(tables: StoredTables, name: str, path: Path) -> None:
    """Writes a table with its numbers rounded, its instants in UTC, and no cell that is a formula."""
    columns = tables.records[name][-1].columns
    cells = ", ".join(f"{_cell(column, sql_type)} as {identifier(column)}" for column, sql_type, _ in columns)
    tables.sql(f"select {cells} from {identifier(name)}").write_csv(str(path), header=True)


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
