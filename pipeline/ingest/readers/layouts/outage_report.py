"""The ISO's daily report of curtailed and non-operational generators, and its look-alike, the AM report."""

import re
from collections.abc import Iterator
from datetime import date
from pathlib import PurePosixPath

import polars as pl

from firmcap.pipeline.core.clock.stamps import stamp
from firmcap.pipeline.ingest.readers import headers, limits
from firmcap.pipeline.ingest.readers.findings import Unreadable, shown
from firmcap.pipeline.ingest.readers.formats.grid import Grid
from firmcap.pipeline.ingest.readers.headers import Header
from firmcap.pipeline.ingest.readers.layouts import plain
from firmcap.pipeline.ingest.readers.reading import Batch, Reading

_TRADE_DATE = re.compile(r"(?i)\btrade date\s*:\s*([^\t]*)|(?:^|\t)trade date\t([^\t]*)")
_DAY_IN_NAME = re.compile(r"(?i)(?<!\d)(20\d\d-?\d\d-?\d\d|[a-z]{3}-\d\d-20\d\d)(?!\d)")
_AM_COLUMNS = {name: (name,) for name in ("Resource ID", "Outage Type", "Curtailed (MW)")}


def read(grid: Grid, reading: Reading) -> Iterator[Batch] | None:
    header = plain.find(grid, reading)
    if header is None:
        if headers.find(grid, _AM_COLUMNS):
            raise Unreadable(
                f"{grid.name} is the ISO's AM report, a snapshot of one morning without outage IDs, starts or ends. "
                "Remove it, and download the Prior Trade Date report of that day."
            )
        return None
    if "report_date" in header.places or "report_date" in reading.settings.values:
        return plain.batches(header, reading)
    name = PurePosixPath(reading.settings.path).name
    in_sheet, in_name = _in_sheet(header, reading), _in_name(name)
    if in_sheet and in_name and in_sheet != in_name:
        reading.findings.note(
            grid.name,
            "the name and the sheet give different dates, and the sheet's trade date is used. Check the download."
            f"\t{in_name} in the name, {in_sheet} in the sheet",
        )
    day = in_sheet or (in_name if "priortradedate" in headers.folded(name) else None)
    return _report(header, day, in_sheet is not None, reading) if day else plain.batches(header, reading)


def _report(header: Header, day: date, vouched: bool, reading: Reading) -> Iterator[Batch]:
    """A report without rows covers its day only if the sheet itself names the day."""
    reading.report_day = day if vouched else None
    for batch in plain.batches(header, reading):
        if batch.rows.height:
            reading.report_day = day
        days = pl.Series("report_date", [day]).new_from_index(0, batch.rows.height)
        yield Batch(batch.rows.hstack([days]), batch.style)


def _in_sheet(header: Header, reading: Reading) -> date | None:
    for line, cells in header.grid.top:
        if line >= header.row[0]:
            break
        if found := _TRADE_DATE.search("\t".join(filter(None, cells))):
            text = found[1] or found[2] or ""
            day = stamp(text, reading.settings.day_first)
            if day is None or not limits.FIRST_TIME <= day[0] < limits.LAST_TIME:
                raise Unreadable(
                    f"{header.grid.name}, line {line}: the trade date, {shown(text)}, is not a possible date. "
                    "Write it like 2025-04-06."
                )
            return day[0].date()
    return None


def _in_name(name: str) -> date | None:
    found = _DAY_IN_NAME.search(name)
    day = stamp(found[1]) if found else None
    return day[0].date() if day else None
