"""The ISO's daily report of curtailed and non-operational generators, and its look-alike, the AM report."""

import re
from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from pathlib import PurePosixPath

import polars as pl

from firmcap.pipeline.core.clock import PACIFIC
from firmcap.pipeline.core.clock.stamps import stamp
from firmcap.pipeline.ingest.readers import headers, limits
from firmcap.pipeline.ingest.readers.chunk import Chunk, FileContext
from firmcap.pipeline.ingest.readers.formats.grid import Grid
from firmcap.pipeline.ingest.readers.formats.sheet_cells import date_from_1904
from firmcap.pipeline.ingest.readers.headers import Header
from firmcap.pipeline.ingest.readers.layouts import plain
from firmcap.pipeline.ingest.readers.problems import UnreadableFile, quote

_TRADE_DATE = re.compile(r"(?i)\btrade date\s*:\s*([^\t]*)|(?:^|\t)trade date\t([^\t]*)")
_DAY_IN_NAME = re.compile(r"(?i)(?<!\d)(20\d\d-?\d\d-?\d\d|[a-z]{3}-\d\d-20\d\d)(?!\d)")
_AM_COLUMNS = {name: (name,) for name in ("Resource ID", "Outage Type", "Curtailed (MW)")}


def read(grid: Grid, context: FileContext) -> Iterator[Chunk] | None:
    header = plain.find(grid, context)
    if header is None:
        if headers.find(grid, _AM_COLUMNS):
            raise UnreadableFile(
                f"{grid.name} is the ISO's AM report, a snapshot of one morning without outage IDs, starts or ends. "
                "Remove it, and download the Prior Trade Date report of that day."
            )
        return None
    if "report_date" in header.places or "report_date" in context.settings.values:
        return plain.chunks(header, context)
    name = PurePosixPath(context.settings.path).name
    in_sheet, in_name = _date_in_sheet(header, context), _date_in_name(name)
    if in_sheet and in_name and in_sheet != in_name:
        context.problems.warn(
            grid.name,
            "the name and the sheet give different dates, and the sheet's trade date is used. Check the download.",
            f"{in_name} in the name, {in_sheet} in the sheet",
        )
    day = in_sheet or (in_name if "priortradedate" in headers.fold(name) else None)
    return _report(header, day, in_sheet is not None, context) if day else plain.chunks(header, context)


def _report(header: Header, day: date, is_dated_in_sheet: bool, context: FileContext) -> Iterator[Chunk]:
    """Yields a report's rows with its date. One without rows covers its day only if the sheet names the day."""
    context.report_day, context.is_iso_layout = day if is_dated_in_sheet else None, True
    for chunk in plain.chunks(header, context):
        if chunk.rows.height:
            context.report_day = day
        days = pl.Series("report_date", [day]).new_from_index(0, chunk.rows.height)
        yield Chunk(chunk.rows.hstack([days]), replace(chunk.style, zone=chunk.style.zone or PACIFIC))


def _date_in_sheet(header: Header, context: FileContext) -> date | None:
    for line, cells in header.grid.top:
        if line >= header.row[0]:
            break
        if found := _TRADE_DATE.search("\t".join(filter(None, cells))):
            text = found[1] or found[2] or ""
            text = date_from_1904(text, context.problems) if header.grid.is_1904 else text
            day = stamp(text, context.settings.day_first)
            if day is None or not limits.FIRST_TIME <= day[0] < limits.LAST_TIME:
                raise UnreadableFile(
                    f"{header.grid.name}, line {line}: the trade date, {quote(text)}, is not a possible date. "
                    "Write it like 2025-04-06."
                )
            return day[0].date()
    return None


def _date_in_name(name: str) -> date | None:
    found = _DAY_IN_NAME.search(name)
    day = stamp(found[1]) if found else None
    return day[0].date() if day else None
