"""The layout of the ISO's NQC list: a row for each resource, and a column for each month."""

import re
from collections.abc import Iterator
from pathlib import PurePosixPath

import polars as pl

from firmcap.pipeline.core.clock.stamps import MONTHS
from firmcap.pipeline.ingest.readers import cells, headers
from firmcap.pipeline.ingest.readers.findings import Unreadable, lines_to_add
from firmcap.pipeline.ingest.readers.formats.grid import Grid
from firmcap.pipeline.ingest.readers.headers import Header
from firmcap.pipeline.ingest.readers.layouts import plain
from firmcap.pipeline.ingest.readers.numbers import decimal_mark
from firmcap.pipeline.ingest.readers.reading import Batch, Reading

_MONTHS = {str(number): [name for name in MONTHS if MONTHS[name] == number] for number in range(1, 13)}


def read(grid: Grid, reading: Reading) -> Iterator[Batch] | None:
    known = plain.names(reading)
    for header in headers.candidates(grid, {name: known[name] for name in ("resource_id", "year")} | _MONTHS):
        if "resource_id" in header.places and header.places.keys() & _MONTHS.keys():
            return _batches(header, reading)
    return None


def _batches(header: Header, reading: Reading) -> Iterator[Batch]:
    rows, name = header.whole(reading.findings), header.grid.name
    months = [month for month in _MONTHS if month in rows]
    if lacking := [_MONTHS[month][0].title() for month in _MONTHS if month not in rows]:
        reading.findings.note(name, f"a month without a column declares no value.\t{', '.join(lacking)}")
    mark = decimal_mark(rows.select(months), header.grid.marks)
    year = pl.col("year") if "year" in rows else pl.lit(_year(header, reading))
    for month in months:
        given = rows.filter(~cells.blanks(rows[month]))
        long = given.select("resource_id", "source_line", year=year, month=pl.lit(month), qc_mw=month)
        if given.height:
            yield reading.batch(name, long, header.written | {"qc_mw": header.written[month]}, decimal=mark)
    gaps = rows.filter(pl.any_horizontal(cells.blanks(rows[month]) for month in months))
    reading.findings.note_rows(gaps.with_columns(source_file=pl.lit(name)), "a blank month declares no value.")


def _year(header: Header, reading: Reading) -> str:
    """The year from the settings, or else the only one in the names of the sheet and file, or in the titles."""
    if "year" in reading.settings.values:
        return str(reading.settings.values["year"])
    names = f"{header.grid.sheet or ''} {PurePosixPath(reading.settings.path).name}"
    for text in (header.grid.sheet or "", names, " ".join(header.titles)):
        years = set(re.findall(r"(?<!\d)(?<!\d[-/])20\d\d(?!\d|[-/]\d)", text))
        if len(years) == 1:
            reading.findings.note(
                header.grid.name, f"the year of the list is taken from its name or title.\t{min(years)}"
            )
            return str(years.pop())
    raise Unreadable(
        f"{header.grid.name} has a column for each month and does not say of which year. Add a year column, or "
        f"add the year to firmcap.toml:{lines_to_add(reading.settings.path, 'values = { year = YEAR }')}"
    )
