"""Typing a chunk, a column at a time. Each cell that does not fit is refused by file and line."""

import operator
from typing import get_args

import polars as pl

from firmcap.pipeline.core.errors import suggestion
from firmcap.pipeline.ingest.readers.chunk import Chunk
from firmcap.pipeline.ingest.readers.problems import Problems, settings_snippet
from firmcap.pipeline.ingest.readers.rules import Unit
from firmcap.pipeline.ingest.readers.values import cells, numbers, row_checks, times
from firmcap.schemas.feeds.base import SOURCE
from firmcap.schemas.table import Column, Shape

LARGEST = 1e9
_UNITS: tuple[str, ...] = get_args(Unit)
BOUNDS = {
    "ge": (operator.ge, "at least"),
    "gt": (operator.gt, "above"),
    "le": (operator.le, "at most"),
    "lt": (operator.lt, "below"),
}
# By a column's kind or name, and the first letter of the bound that a value misses.
_HINTS = {("share", "l"): "Write a fraction, or add a % sign.", ("hour_ending", "g"): times.HOURS_FROM_ZERO}
# What an outage report says beside the outage. A bad cell here must not cost the outage.
_ABOUT_THE_RESOURCE = ("resource_name", "pmax_mw", "nqc_mw")


def type_columns(chunk: Chunk, feed: Shape, problems: Problems) -> pl.DataFrame:
    """Returns the feed's columns, null where a cell is blank or refused. A time series also gets `again`."""
    made: dict[str, pl.Series] = {}
    if "interval_start" in feed.dtypes:
        chunk, made = times.parse_interval_starts(chunk, feed, problems)
    if feed.name == "showings" and "start_date" not in chunk.rows:
        made = times.parse_month_spans(chunk, problems)
    for column in feed.columns:
        if column.name in SOURCE:
            made[column.name] = chunk.rows[column.name]
        elif feed.name == "outages" and column.name in _ABOUT_THE_RESOURCE:
            made[column.name] = _column_or_nulls(chunk, column, problems)
        elif column.name not in made:
            made[column.name] = _column(chunk, column, made.get("start") if column.name == "end" else None, problems)
    return row_checks.check_rows(chunk, pl.DataFrame(made), feed.name, problems)


def _column_or_nulls(chunk: Chunk, column: Column, problems: Problems) -> pl.Series:
    """Like `_column`, but a cell that does not fit is left blank, with a warning."""
    found = Problems()
    values = _column(chunk, column, None, found)
    if found.refused:
        problems.warn_rows(pl.concat(found.refused), f"a value of {column.name} that cannot be read is left blank.")
        return values if column.dtype == pl.String else values.set((values.abs() >= LARGEST).fill_null(False), None)
    return values


def _column(chunk: Chunk, column: Column, start: pl.Series | None, problems: Problems) -> pl.Series:
    name, default = column.name, column.metadata["default"]
    if name not in chunk.rows:
        return pl.repeat(default, chunk.rows.height, dtype=column.dtype, eager=True)
    # An interval's length may be left to the spacing of the rows.
    needed = column.metadata["blank"] == "refuse" and not default and name != "interval_minutes"
    if column.dtype == pl.Date:
        return times.parse_dates(chunk, name, needed, problems)
    if column.dtype == pl.Datetime:
        return times.parse_instants(chunk, name, needed, start, problems)
    raw = chunk.rows[name]
    if column.dtype == pl.String:
        values = cells.parse_texts(raw, column)
        what = "is a spreadsheet's error, or has lost digits. Write the value again, as text."
    elif column.dtype == pl.Boolean:
        values, what = cells.parse_booleans(raw), "is not yes or no. Write one of them."
    else:
        values, what = _numbers(chunk, column, problems)
    if values.has_nulls():
        blank = cells.is_blank(raw, is_text=column.dtype == pl.String)
        chunk.refuse(problems, values.is_null() & ~blank, name, what)
        if needed:
            chunk.refuse(problems, blank, name, times.NEEDED)
        if name == "selected":
            problems.warn_rows(chunk.rows.filter(blank), "a blank in selected means yes. Write no for other hours.")
    _check(chunk, column, values, problems)
    values = values.cast(column.dtype, strict=False)
    return values.fill_null(default) if default else values


def _numbers(chunk: Chunk, column: Column, problems: Problems) -> tuple[pl.Series, str]:
    raw, kind, mark = chunk.rows[column.name], column.metadata["kind"], chunk.style.decimal
    if column.name == "hour_ending":
        raw = times.hour_numbers(raw)
    unit = _unit_of(column.name, chunk)
    values = numbers.parse_numbers(cells.month_numbers(raw) if kind == "month" else raw, mark, kind == "share", unit)
    chunk.refuse(problems, values.abs() >= LARGEST, column.name, "is infinite or far too large. Write the true value.")
    if column.dtype == pl.Int64:
        chunk.refuse(problems, values != values.floor(), column.name, "is not a whole number. Write one.")
    what = f"is not a number. Write the number{f' of {unit}' if unit else ''} alone, without words or a formula."
    if values.has_nulls() and raw.dtype == pl.String:
        marked = chunk.rows.filter(values.is_null() & raw.str.contains(r"^\s*-?[\d.,]*\d[.,]\d+\s*$"))
        if kind != "share" and raw.str.ends_with("%").any():
            what = f"is not a number. A percentage is no {column.name}: work out the amount, and write that."
        elif unit in _UNITS and (other := _other_unit(raw.filter(values.is_null()), unit)):
            what = f"is not in {unit}. Convert it."
            if "interval_start" in chunk.rows or "trade_date" in chunk.rows or other[1:] == unit[1:]:
                file = chunk.rows.filter(values.is_null() & ~cells.is_blank(raw))["source_file"][0]
                what += f" If the whole file is in {other}, add to firmcap.toml:"
                what += settings_snippet(file, f'unit = "{other}"')
        elif marked.height:
            what = (
                "could have a decimal mark or a thousands mark. Say which is the decimal mark in firmcap.toml:"
                if mark == "?"
                else f"is not a number with the decimal mark '{mark}'. Mend it, or give the mark in firmcap.toml:"
            ) + settings_snippet(marked["source_file"][0], f'decimal = "{"." if mark == "," else ","}"')
    return values, what


def _unit_of(name: str, chunk: Chunk) -> str | None:
    """The unit that a column's cells are taken to be in."""
    if name.endswith("minutes"):
        return "min"
    if name.endswith("mw_per_min"):
        return f"{(chunk.style.unit or 'MW')[:2]}/min"
    if not name.endswith(("mw", "mwh")):
        return None
    if name == "energy_mwh":
        return f"{(chunk.style.unit or 'MW')[:2]}h"
    return chunk.style.unit or ("MWh" if name == "mwh" else "MW")


def _other_unit(failed: pl.Series, own: str) -> str | None:
    """The unit that the first of some cells names, if it is another than their own."""
    named = failed.str.extract(r"(?i)\d\s*([kmg]wh?)\s*$").str.to_lowercase().drop_nulls()
    return next((unit for unit in _UNITS if unit != own and unit.lower() in named.head(1)), None)


def _check(chunk: Chunk, column: Column, values: pl.Series, problems: Problems) -> None:
    for check, limit in column.metadata["checks"].items():
        if check == "isin":
            wrong = values.filter(~values.is_in(pl.Series(limit).cast(values.dtype).implode()))
            if len(wrong):
                hint = suggestion(str(wrong[0]), map(str, limit)) if wrong.n_unique() == 1 else ""
                what = f"is not known.{hint} Write one of: {', '.join(map(str, limit))}."
                chunk.refuse(problems, values.is_in(wrong.implode()), column.name, what)
        else:
            holds, words = BOUNDS[check]
            hint = _HINTS.get((column.metadata["kind"] or column.name, check[0]), "Correct it.")
            chunk.refuse(problems, ~holds(values, limit), column.name, f"must be {words} {limit}. {hint}")
