"""The ISO's daily workbook of curtailed and non-operational generators, for the prior trade date."""

import io
import zipfile
import zlib
from datetime import date
from pathlib import Path

from firmcap.pipeline.ingest.fetch.client import MOST_BYTES, Absent, Client, Trouble
from firmcap.pipeline.ingest.fetch.outcome import Outcome
from firmcap.pipeline.ingest.fetch.source import Source, save

_NAME = "Curtailed-{}non-operational-generator-prior-trade-date-report-{}.xlsx"
# Written out, because strftime's %b follows the locale.
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")


def names(day: date) -> list[str]:
    """Every spelling of a day's file name, with that of its own era first."""
    digits, dashed, worded = f"{day:%Y%m%d}", day.isoformat(), f"{_MONTHS[day.month - 1]}-{day:%d-%Y}"
    if day == date(2024, 5, 31):
        dates = (dashed, digits, worded)
    elif date(2024, 6, 1) <= day <= date(2025, 1, 12):
        dates = (worded, digits, dashed)
    else:
        dates = (digits, worded, dashed)
    joins = ("and-", "") if day == date(2024, 6, 1) else ("", "and-")
    return [_NAME.format(join, written) for join in joins for written in dates]


def download(client: Client, folder: Path, days: list[date], outcome: Outcome) -> None:
    there = {path.name.lower() for path in folder.rglob("*") if path.is_file() and path.stat().st_size}
    for day in days:
        if any(name.lower() in there for name in names(day)):
            outcome.already_there += 1
            continue
        try:
            save(_report(client, day), folder / _NAME.format("", f"{day:%Y%m%d}").lower(), outcome)
        except (Absent, Trouble) as reason:
            outcome.miss(day, day, str(reason))


def _report(client: Client, day: date) -> bytes:
    reasons = []
    for name in names(day):
        try:
            return client.get(f"Documents/{name}", _check)[0]
        except Absent as reason:
            reasons.append(reason)
    raise Absent(f"no report under any known name ({reasons[0]})")


def _check(body: bytes) -> None:
    """A site may answer for a missing file with a page and the status 200."""
    if body and not body.startswith(b"PK"):
        raise Absent("the answer is not a workbook")
    try:
        with zipfile.ZipFile(io.BytesIO(body)) as workbook:
            if sum(member.file_size for member in workbook.infolist()) > MOST_BYTES:
                raise Absent("the workbook is too large to be a daily report")
            parts = [workbook.read(name) for name in workbook.namelist() if name.startswith("xl/")]
    except (zipfile.BadZipFile, zlib.error, EOFError):
        raise Trouble("the workbook is cut short or damaged") from None
    if not any(b"OUTAGE MRID" in part.upper() for part in parts):
        raise Absent("the answer is not the prior trade date report: it has no OUTAGE MRID column")


SOURCE = Source("outages", "https://www.caiso.com", date(2021, 6, 18), 0.5, download)
