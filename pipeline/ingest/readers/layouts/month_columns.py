"""The layout of the ISO's NQC list: a row for each resource, and a column for each month."""

import re
from collections.abc import Iterator
from pathlib import PurePosixPath

import polars as pl

from firmcap.pipeline.core.clock.stamps import MONTHS
from firmcap.pipeline.ingest.readers import headers
from firmcap.pipeline.ingest.readers.chunk import Chunk, FileContext
from firmcap.pipeline.ingest.readers.formats.grid import Grid
from firmcap.pipeline.ingest.readers.headers import Header
from firmcap.pipeline.ingest.readers.layouts import plain
from firmcap.pipeline.ingest.readers.problems import UnreadableFile, settings_snippet
from firmcap.pipeline.ingest.readers.values import cells
from firmcap.pipeline.ingest.readers.values.numbers import detect_decimal_mark

_MONTHS = {str(number): [name for name in MONTHS if MONTHS[name] == number] for number in range(1, 13)}


def read(grid: Grid, context: FileContext) -> Iterator[Chunk] | None:
    known = plain.header_names(context)
    for header in headers.candidate_headers(grid, {name: known[name] for name in ("resource_id", "year")} | _MONTHS):
        if "resource_id" in header.places and header.places.keys() & _MONTHS.keys():
            return _chunks(header, context)
    return None


def _chunks(header: Header, context: FileContext) -> Iterator[Chunk]:
    rows, name = header.read_all(context.problems), header.grid.name
    months = [month for month in _MONTHS if month in rows]
    if lacking := [_MONTHS[month][0].title() for month in _MONTHS if month not in rows]:
        context.problems.warn(name, "a month without a column declares no value.", f"{', '.join(lacking)}")
    mark = detect_decimal_mark(rows.select(months), header.grid.marks)
    year = pl.col("year") if "year" in rows else pl.lit(_year(header, context))
    for month in months:
        given = rows.filter(~cells.is_blank(rows[month]))
        long = given.select("resource_id", "source_line", year=year, month=pl.lit(month), qc_mw=month)
        if given.height:
            yield context.chunk(name, long, header.written | {"qc_mw": header.written[month]}, decimal=mark)
    gaps = rows.filter(pl.any_horizontal(cells.is_blank(rows[month]) for month in months))
    context.problems.warn_rows(gaps.with_columns(source_file=pl.lit(name)), "a blank month declares no value.")


def _year(header: Header, context: FileContext) -> str:
    """The year from the settings, or else the only one in the names of the sheet and file, or in the titles."""
    if "year" in context.settings.values:
        return str(context.settings.values["year"])
    names = f"{header.grid.sheet or ''} {PurePosixPath(context.settings.path).name}"
    for text in (header.grid.sheet or "", names, " ".join(header.titles)):
        years = set(re.findall(r"(?<!\d)(?<!\d[-/])20\d\d(?!\d|[-/]\d)", text))
        if len(years) == 1:
            context.problems.warn(header.grid.name, "the year of the list is taken from its name or title.", min(years))
            return str(years.pop())
    raise UnreadableFile(
        f"{header.grid.name} has a column for each month and does not say of which year. Add a year column, or "
        f"add the year to firmcap.toml:{settings_snippet(context.settings.path, 'values = { year = YEAR }')}"
    )
