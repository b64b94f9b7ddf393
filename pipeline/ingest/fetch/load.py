"""Actual load, wind and solar from OASIS, a calendar month at a time: it serves 31 days at most."""

import re
from contextlib import suppress
from datetime import date, timedelta
from functools import partial
from itertools import groupby
from pathlib import Path
from urllib.parse import urlencode

import polars as pl

from firmcap.pipeline.core.clock.calendar import day_start
from firmcap.pipeline.ingest.fetch.client import Client, NoData, Unavailable, unzip
from firmcap.pipeline.ingest.fetch.download import Download

FEED, HOST, FIRST_DAY, PAUSE_SECONDS = "system_load", "https://oasis.caiso.com", date(2009, 4, 1), 5
# Each report, with what it holds and the rows that must be in it.
REPORTS = {
    "SLD_FCST": ("load", pl.col("TAC_AREA_NAME") == "CA ISO-TAC"),
    "SLD_REN_FCST": ("wind and solar", pl.col("RENEWABLE_TYPE").is_in(["Wind", "Solar"])),
}
_CSV_FORMAT = 6
_BUSY = "1015"


def fetch_days(client: Client, days: list[date], download: Download) -> None:
    held = {report: _days_held(download.folder, report) for report in REPORTS}
    download.already_there = len(set(days).intersection(*held.values()))
    for report, (holds, _) in REPORTS.items():
        for span in _spans([day for day in days if day not in held[report]]):
            reason = "OASIS sent none or only part of the day"
            try:
                body, got = client.get(_address(report, span[0], span[-1]), partial(_whole_days, report))
                if got.intersection(span):
                    download.save(f"oasis_{report}_{span[0]:%Y%m%d}_{span[-1]:%Y%m%d}.zip", body)
            except (NoData, Unavailable) as error:
                got, reason = set(), str(error)
            for day in sorted(set(span) - got):
                download.miss(day, day, f"{holds}: {reason}")


def _days_held(folder: Path, report: str) -> set[date]:
    held: set[date] = set()
    for path in folder.rglob(f"oasis_{report}_*.zip"):
        with suppress(NoData, Unavailable):
            held |= _whole_days(report, path.read_bytes())
    return held


def _spans(days: list[date]) -> list[list[date]]:
    """Runs of days that follow one another within a month."""
    runs = groupby(enumerate(days), lambda entry: (entry[1].toordinal() - entry[0], entry[1].month))
    return [[day for _, day in run] for _, run in runs]


def _address(report: str, first: date, last: date) -> str:
    start, end = (f"{day_start(day):%Y%m%dT%H:%M}-0000" for day in (first, last + timedelta(days=1)))
    query = {
        "queryname": report,
        "market_run_id": "ACTUAL",
        "startdatetime": start,
        "enddatetime": end,
        "version": 1,
        "resultformat": _CSV_FORMAT,
    }
    return f"oasisapi/SingleZip?{urlencode(query, safe=':')}"


def _whole_days(report: str, body: bytes) -> set[date]:
    """The days whose actual values reach their last hour."""
    days: set[date] = set()
    for name, data in unzip(body).items():
        if not name.lower().endswith(".csv"):
            raise _refusal(data.decode(errors="replace"))
        try:
            actual = pl.read_csv(data, infer_schema=False).filter(REPORTS[report][1], MARKET_RUN_ID="ACTUAL")
            ends = actual.filter(pl.col("MW").is_not_null(), OPR_HR="24")
            days.update(ends["OPR_DT"].str.to_date("%Y-%m-%d").drop_nulls())
        except pl.exceptions.PolarsError:
            raise NoData(f"the answer is not laid out as {report}") from None
    return days


def _refusal(xml: str) -> Exception:
    """OASIS reports an error as a zipped XML file, with the status 200."""
    fields = dict(re.findall(r"ERR_(CODE|DESC)>([^<]{1,200})</", xml))
    if not fields:
        return NoData("the zip holds no CSV file")
    reason = f"OASIS error {fields.get('CODE', '')}, {fields.get('DESC', '')!r}"
    return Unavailable(reason) if fields.get("CODE") == _BUSY else NoData(reason)
