"""Typing a batch, one column at a time, and refusing by file and line each cell that does not fit."""

import operator

import polars as pl

from firmcap.pipeline.core.errors import suggestion
from firmcap.pipeline.ingest.readers import cells, numbers, row_checks, times
from firmcap.pipeline.ingest.readers.findings import Findings, lines_to_add
from firmcap.pipeline.ingest.readers.reading import Batch
from firmcap.schemas.feeds.base import SOURCE
from firmcap.schemas.table import Column, Shape

LARGEST = 1e9
BOUNDS = {
    "ge": (operator.ge, "at least"),
    "gt": (operator.gt, "above"),
    "le": (operator.le, "at most"),
    "lt": (operator.lt, "below"),
}


def typed(batch: Batch, feed: Shape, findings: Findings) -> pl.DataFrame:
    """The feed's columns, null where a cell is blank or refused. A series also gets `again`."""
    made: dict[str, pl.Series] = {}
    if "interval_start" in feed.dtypes:
        batch, made = times.series(batch, [c.name for c in feed.columns if c.dtype == pl.Float64], findings)
    if feed.name == "showings" and "start_date" not in batch.rows:
        made = times.month_days(batch, findings)
    for column in feed.columns:
        if column.name in SOURCE:
            made[column.name] = batch.rows[column.name]
        elif column.name not in made:
            made[column.name] = _column(batch, column, made.get("start") if column.name == "end" else None, findings)
    return row_checks.checked(batch, pl.DataFrame(made), feed.name, findings)


def _column(batch: Batch, column: Column, start: pl.Series | None, findings: Findings) -> pl.Series:
    name, default = column.name, column.metadata["default"]
    if name not in batch.rows:
        return pl.repeat(default, batch.rows.height, dtype=column.dtype, eager=True)
    # An interval's length may be left to the spacing of the rows.
    needed = column.metadata["blank"] == "refuse" and not default and name != "interval_minutes"
    if column.dtype == pl.Date:
        return times.days(batch, name, needed, findings)
    if column.dtype == pl.Datetime:
        return times.moments(batch, name, needed, start, findings)
    raw = batch.rows[name]
    if column.dtype == pl.String:
        values = cells.texts(raw, column)
        what = "is a spreadsheet's error, or has lost digits. Write the value again, as text."
    elif column.dtype == pl.Boolean:
        values, what = cells.truths(raw), "is not yes or no. Write one of them."
    else:
        values, what = _numbers(batch, column, findings)
    if values.has_nulls():
        blank = cells.blanks(raw, is_text=column.dtype == pl.String)
        batch.refuse(findings, values.is_null() & ~blank, name, what)
        if needed:
            batch.refuse(findings, blank, name, times.NEEDED)
    _check(batch, column, values, findings)
    values = values.cast(column.dtype, strict=False)
    return values.fill_null(default) if default else values


def _numbers(batch: Batch, column: Column, findings: Findings) -> tuple[pl.Series, str]:
    raw, kind, mark = batch.rows[column.name], column.metadata["kind"], batch.style.decimal
    if column.name == "hour_ending":
        raw = times.bare_hours(raw)
    values = numbers.numbers(cells.month_numbers(raw) if kind == "month" else raw, mark, percent=kind == "share")
    batch.refuse(findings, values.abs() >= LARGEST, column.name, "is infinite or far too large. Write the true value.")
    if column.dtype == pl.Int64:
        batch.refuse(findings, values != values.floor(), column.name, "is not a whole number. Write one.")
    what = "is not a number. Write the number alone, without a unit or formula."
    if values.has_nulls() and raw.dtype == pl.String:
        marked = batch.rows.filter(values.is_null() & raw.str.contains(r"^\s*-?[\d.,]*\d[.,]\d+\s*$"))
        if marked.height:
            what = (
                "could have a decimal mark or a thousands mark. Say which is the decimal mark in firmcap.toml:"
                if mark == "?"
                else f"is not a number with the decimal mark '{mark}'. Mend it, or give the mark in firmcap.toml:"
            ) + lines_to_add(marked["source_file"][0], f'decimal = "{"." if mark == "," else ","}"')
    return values, what


def _check(batch: Batch, column: Column, values: pl.Series, findings: Findings) -> None:
    for check, limit in column.metadata["checks"].items():
        if check == "isin":
            wrong = values.filter(~values.is_in(pl.Series(limit).cast(values.dtype).implode()))
            if len(wrong):
                hint = suggestion(str(wrong[0]), map(str, limit)) if wrong.n_unique() == 1 else ""
                what = f"is not known.{hint} Write one of: {', '.join(map(str, limit))}."
                batch.refuse(findings, values.is_in(wrong.implode()), column.name, what)
        else:
            holds, words = BOUNDS[check]
            hint = " Write a fraction, or add a % sign." if column.metadata["kind"] == "share" else " Correct it."
            batch.refuse(findings, ~holds(values, limit), column.name, f"must be {words} {limit}.{hint}")
