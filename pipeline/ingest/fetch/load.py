"""Actual load, wind and solar: from the five-minute history of Today's Outlook, and else by the hour from OASIS."""

import csv
import io
import logging
import math
from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from functools import partial
from itertools import groupby

import polars as pl

from firmcap.pipeline.core.clock.calendar import describe_days
from firmcap.pipeline.ingest.fetch import oasis
from firmcap.pipeline.ingest.fetch.client import NoData, Unavailable
from firmcap.pipeline.ingest.fetch.download import Download

log = logging.getLogger("firmcap")

FEED, FIRST_DAY = "system_load", date(2009, 4, 1)
_FIRST_HISTORY_DAY = date(2018, 4, 1)


@dataclass(frozen=True)
class Series:
    """A history `file` with its `columns`, and the OASIS `report` whose `rows` hold the same."""

    name: str
    file: str
    columns: tuple[str, ...]
    report: str
    rows: dict[str, list[str]]


_SERIES = (
    Series("load", "demand.csv", ("current demand",), "SLD_FCST", {"TAC_AREA_NAME": ["CA ISO-TAC"]}),
    Series(
        "wind and solar",
        "fuelsource.csv",
        ("solar", "wind"),
        "SLD_REN_FCST",
        {"RENEWABLE_TYPE": ["Wind", "Solar"], "TRADING_HUB": ["NP15", "SP15", "ZP26"]},
    ),
)


def fetch_days(days: list[date], download: Download) -> None:
    asked: set[date] = set()
    for series in _SERIES:
        wanted = [day for day in days if not download.holds(_history_name(series, day), partial(_is_whole, series))]
        short: dict[date, bytes] = {}
        reasons = {day: why for day in wanted if (why := _fetch_history(series, day, download, short))}
        held = _hourly_days_held(series, download) if reasons else set()
        asked |= {day for day in wanted if day not in reasons or day not in held}
        failures: dict[date, str] = {}
        for span in _spans([day for day in reasons if day not in held]):
            failures |= _fetch_hours(series, span, download)
        for day, why in failures.items():
            download.miss(day, day, f"{series.name}: {why}; {reasons[day]}")
            if day in short:
                download.save(_history_name(series, day), short[day])
        if hourly := describe_days(reasons.keys() - failures.keys()):
            log.warning("Warning: %s: only hourly values on %s, too coarse for the flex study.", series.name, hourly)
    download.already_there += len(days) - len(asked)


def _history_name(series: Series, day: date) -> str:
    """The date is in the path alone. The folder sorts after OASIS's zips, so its values win."""
    return f"outlook/{day:%Y%m%d}/{series.file}"


def _fetch_history(series: Series, day: date, download: Download, short: dict[date, bytes]) -> str | None:
    """Saves a day's five-minute file, or says why not. One that is cut short goes to `short`."""
    if day < _FIRST_HISTORY_DAY:
        return "five-minute files begin in April 2018"
    try:
        body, is_whole = download.site.get(f"outlook/history/{day:%Y%m%d}/{series.file}", partial(_is_whole, series))
    except (NoData, Unavailable) as error:
        return f"no five-minute file ({error})"
    if not is_whole:
        short[day] = body
        return "the five-minute file has only part of the day"
    download.save(_history_name(series, day), body)
    return None


def _is_whole(series: Series, body: bytes) -> bool:
    """Whether a history file has values in its last hour, and in all but two. The spring day has a blank one."""
    try:
        rows = list(csv.reader(io.StringIO(body.decode("utf-8-sig", errors="replace"), newline="")))
        header = [cell.strip().lower() for cell in rows[0]]
        time, *places = (header.index(name) for name in ("time", *series.columns))
    except (csv.Error, IndexError, ValueError):
        raise NoData(f"the answer is not laid out as {series.file}") from None
    hours: list[set[int]] = [set() for _ in places]
    for row in rows[1:]:
        for found, place in zip(hours, places, strict=True):
            with suppress(IndexError, ValueError):
                if math.isfinite(float(row[place])):
                    found.add(int(row[time].partition(":")[0]))
    if not any(hours):
        raise NoData("it has no values")
    return all(23 in found and len(found) >= 22 for found in hours)


def _fetch_hours(series: Series, days: list[date], download: Download) -> dict[date, str]:
    """Saves a run of days from OASIS. Gives the reason for each day that it did not get."""
    address = oasis.address(series.report, days[0], days[-1], market_run_id="ACTUAL", version=1)
    try:
        body, got = download.oasis.get(address, partial(_whole_days, series))
    except (NoData, Unavailable) as error:
        if isinstance(error, oasis.RangeTooLong) and (half := len(days) // 2):
            return _fetch_hours(series, days[:half], download) | _fetch_hours(series, days[half:], download)
        return dict.fromkeys(days, str(error))
    if got.intersection(days):
        download.save(f"oasis_{series.report}_{days[0]:%Y%m%d}_{days[-1]:%Y%m%d}.zip", body)
    return {day: "OASIS sent none or only part of the day" for day in days if day not in got}


def _hourly_days_held(series: Series, download: Download) -> set[date]:
    held: set[date] = set()
    for path in download.folder.rglob(f"oasis_{series.report}_*.zip"):
        with suppress(NoData, Unavailable):
            held |= _whole_days(series, path.read_bytes())
    return held


def _spans(days: list[date]) -> list[list[date]]:
    """Runs of days that follow one another within a month, as OASIS serves 31 days at most."""
    runs = groupby(enumerate(days), lambda entry: (entry[1].toordinal() - entry[0], entry[1].month))
    return [[day for _, day in run] for _, run in runs]


def _whole_days(series: Series, body: bytes) -> set[date]:
    """The days of an OASIS answer whose actual values reach their last hour."""
    days: set[date] = set()
    own = [pl.col(name).is_in(values) for name, values in series.rows.items()]
    for rows in oasis.tables(series.report, body, {*series.rows, "MARKET_RUN_ID", "OPR_DT", "OPR_HR", "MW"}):
        ends = rows.filter(*own, pl.col("MW").is_not_null(), MARKET_RUN_ID="ACTUAL", OPR_HR="24")
        days.update(ends["OPR_DT"].str.to_date("%Y-%m-%d", strict=False).drop_nulls())
    return days
