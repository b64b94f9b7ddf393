"""The calendar: hours with their Pacific day, hour ending, season and assessment year."""

from collections.abc import Iterable, Sequence
from datetime import date, datetime, time, timedelta
from typing import Protocol
from zoneinfo import ZoneInfo

import polars as pl

from firmcap.pipeline.core.clock import PACIFIC
from firmcap.pipeline.core.errors import some

PEAK_MONTHS = (5, 6, 7, 8, 9, 10)
REPEATED_HOUR_ENDING = 25


class Window(Protocol):
    """Hours ending `first` to `last` in some months, from one year on."""

    from_year: int
    months: list[int]
    first: int
    last: int


def day_start(day: date) -> datetime:
    """The UTC instant at which a Pacific day begins."""
    return datetime.combine(day, time(), ZoneInfo(PACIFIC)).astimezone(ZoneInfo("UTC"))


def hour_span(first: date, last: date) -> tuple[int, int]:
    """SQL's `hour_of` at the start of the day `first`, and at the end of the day `last`."""
    return int(day_start(first).timestamp()) // 3600, int(day_start(last + timedelta(1)).timestamp()) // 3600


def assessment_span(year: int) -> tuple[date, date]:
    """The first and last day of an assessment year."""
    return date(year - 1, 11, 1), date(year, 10, 31)


def calendar_span(year: int) -> tuple[date, date]:
    """The first and last day of a calendar year."""
    return date(year, 1, 1), date(year, 12, 31)


def season_of(month: pl.Expr) -> pl.Expr:
    """The season of a month number."""
    return pl.when(month.is_in(PEAK_MONTHS)).then(pl.lit("peak")).otherwise(pl.lit("off_peak"))


def hours(first: date, last: date) -> pl.DataFrame:
    """One row for each hour of the days `first` to `last`.

    Columns: hour_start, hour (SQL's `hour_of(hour_start)`), trade_date, hour_ending, year, month, season
    and assessment_year.
    """
    starts = pl.datetime_range(
        day_start(first), day_start(last + timedelta(1)), "1h", closed="left", time_zone="UTC", eager=True
    )
    local = pl.col("hour_start").dt.convert_time_zone(PACIFIC)
    month = local.dt.month().cast(pl.Int64)
    repeated = local.dt.hour() == local.dt.hour().shift(1)
    return starts.to_frame("hour_start").with_columns(
        hour=pl.col("hour_start").dt.epoch("s") // 3600,
        trade_date=local.dt.date(),
        hour_ending=pl.when(repeated).then(REPEATED_HOUR_ENDING).otherwise(local.dt.hour() + 1).cast(pl.Int64),
        year=local.dt.year().cast(pl.Int64),
        month=month,
        season=season_of(month),
        assessment_year=local.dt.year().cast(pl.Int64) + (month > PEAK_MONTHS[-1]),
    )


def months(year: int) -> pl.DataFrame:
    """The twelve months of a year. Columns: year, month, season, first_day and last_day."""
    first = pl.date_range(date(year, 1, 1), date(year, 12, 1), "1mo", eager=True)
    month = pl.col("first_day").dt.month().cast(pl.Int64)
    return first.to_frame("first_day").with_columns(
        year=pl.lit(year, pl.Int64),
        month=month,
        season=season_of(month),
        last_day=pl.col("first_day").dt.month_end(),
    )


def in_windows(windows: Sequence[Window]) -> pl.Expr:
    """Whether a row of `hours()` lies in the newest window that has begun for its year and month."""
    inside = pl.lit(False)
    for window in sorted(windows, key=lambda w: w.from_year):
        applies = (pl.col("year") >= window.from_year) & pl.col("month").is_in(window.months)
        inside = pl.when(applies).then(pl.col("hour_ending").is_between(window.first, window.last)).otherwise(inside)
    return inside


def day_ranges(days: Iterable[date]) -> list[tuple[date, date]]:
    """Days as runs of consecutive ones, both ends included."""
    runs: list[tuple[date, date]] = []
    for day in sorted(set(days)):
        if runs and runs[-1][1] + timedelta(1) == day:
            runs[-1] = (runs[-1][0], day)
        else:
            runs.append((day, day))
    return runs


def describe_days(days: Iterable[date]) -> str:
    """Days as ISO ranges for a message: '2024-01-01 to 2024-01-31, 2024-05-31'."""
    return some([str(a) if a == b else f"{a} to {b}" for a, b in day_ranges(days)], most=12)


def describe_instant(instant: datetime) -> str:
    """An instant for a message: 2018-09-15 18:25 PDT."""
    return f"{instant.astimezone(ZoneInfo(PACIFIC)):%Y-%m-%d %H:%M %Z}"


def describe_months(year: int, months: Iterable[int]) -> str:
    """Months for a message: '2020-01 to 2020-04, 2020-09'."""
    chosen = set(months)
    firsts = sorted(month for month in chosen if month - 1 not in chosen)
    lasts = sorted(month for month in chosen if month + 1 not in chosen)
    return ", ".join(
        f"{year}-{first:02}" + (f" to {year}-{last:02}" if last > first else "")
        for first, last in zip(firsts, lasts, strict=True)
    )
