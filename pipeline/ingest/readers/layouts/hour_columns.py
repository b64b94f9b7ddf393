"""A day's shape laid on its side: a row for each month, and a column for each hour."""

import re
from collections.abc import Iterator
from dataclasses import replace

import polars as pl

from firmcap.pipeline.ingest.readers import headers
from firmcap.pipeline.ingest.readers.chunk import Chunk, FileContext
from firmcap.pipeline.ingest.readers.formats.grid import Grid
from firmcap.pipeline.ingest.readers.headers import Header
from firmcap.pipeline.ingest.readers.layouts import plain
from firmcap.pipeline.ingest.readers.values.numbers import detect_decimal_mark
from firmcap.pipeline.ingest.readers.values.times import hour_number

_WORDS = re.compile(r"(?i)^(load|factor|impact)[\W_]*(mw)?[\W_]*|[\s_]*[(\[]?mw[)\]]?$")


def read(grid: Grid, context: FileContext) -> Iterator[Chunk] | None:
    value = next(column.name for column in context.feed.columns if column.dtype == pl.Float64)
    known = {name: aliases for name, aliases in plain.header_names(context).items() if name != value}
    for header in headers.candidate_headers(grid, known):
        if set(plain.missing_columns(header, context)) == {"hour_ending", value} and len(hours := _hours(header)) > 2:
            return _chunks(header, hours, value, context)
    return None


def _hours(header: Header) -> list[tuple[int, int]]:
    """The hour that each hour column's header names, with its place."""
    numbers = [hour_number(_WORDS.sub("", cell)) for cell in header.row[1]]
    return [(int(text), place) for place, text in enumerate(numbers) if re.fullmatch(r"[01]?[0-9]|2[0-4]", text)]


def _chunks(header: Header, hours: list[tuple[int, int]], value: str, context: FileContext) -> Iterator[Chunk]:
    if min(hours) == (0, hours[0][1]):
        context.problems.warn(header.grid.name, "the hours begin at 0, so each column is taken as its hour's start.")
        hours = [(hour + 1, place) for hour, place in hours]
    endings = [str(hour or 24) for hour, _ in hours]
    places = dict(zip(endings, (place for _, place in hours), strict=True))
    twice = tuple(f"hour {ending}" for ending in places if endings.count(ending) > 1)
    wide = replace(header, places=header.places | places, duplicated=header.duplicated + twice)
    rows = wide.read_all(context.problems)
    mark = context.settings.decimal or detect_decimal_mark(rows.select(*places), header.grid.marks)
    for ending, place in places.items():
        long = rows.select(*header.places, "source_line", pl.col(ending).alias(value), hour_ending=pl.lit(ending))
        one = replace(header, places=header.places | {value: place, "hour_ending": place})
        for chunk in plain.chunks(one, context, iter([long])):
            yield replace(chunk, style=replace(chunk.style, decimal=mark))
