"""The ISO's daily workbook of curtailed and non-operational generators, for the prior trade date."""

from datetime import date

from firmcap.pipeline.ingest.fetch.client import Client, NoData, Unavailable, unzip
from firmcap.pipeline.ingest.fetch.download import Download

FEED, FIRST_DAY = "outages", date(2021, 6, 18)
_NAME = "Curtailed-{}non-operational-generator-prior-trade-date-report-{}.xlsx"
# Written out, because strftime's %b follows the locale.
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")


def file_names(day: date) -> list[str]:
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


def fetch_days(days: list[date], download: Download) -> None:
    there = {path.name.lower() for path in download.folder.rglob("*") if path.is_file() and path.stat().st_size}
    for day in days:
        if any(name.lower() in there for name in file_names(day)):
            download.already_there += 1
            continue
        try:
            download.save(_NAME.format("", f"{day:%Y%m%d}").lower(), _get_report(download.site, day))
        except (NoData, Unavailable) as reason:
            download.miss(day, day, str(reason))


def _get_report(client: Client, day: date) -> bytes:
    reasons = []
    for name in file_names(day):
        try:
            return client.get(f"Documents/{name}", _check)[0]
        except NoData as reason:
            reasons.append(reason)
    raise NoData(f"no report under any known name ({reasons[0]})")


def _check(body: bytes) -> None:
    """A site may answer for a missing file with a page and the status 200."""
    if body and not body.startswith(b"PK"):
        raise NoData("the answer is not a workbook")
    if not any(b"OUTAGE MRID" in part.upper() for name, part in unzip(body).items() if name.startswith("xl/")):
        raise NoData("the answer is not the prior trade date report: it has no OUTAGE MRID column")
