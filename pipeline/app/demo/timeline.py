"""Regular series over the synthetic period. Times are offsets: hours since the period began."""

from datetime import date, timedelta
from functools import cached_property

import numpy as np
import polars as pl
from numpy.typing import NDArray

from firmcap.pipeline.app.demo.plan import FIRST_DAY, LAST_DAY
from firmcap.pipeline.core.clock.calendar import day_start

Floats = NDArray[np.float64]

START = day_start(FIRST_DAY)


def hour_of(day: date) -> int:
    """The offset at which a Pacific day begins."""
    return (day_start(day) - START) // timedelta(hours=1)


HOURS = hour_of(LAST_DAY + timedelta(days=1))
DAYS = pl.date_range(FIRST_DAY, LAST_DAY, eager=True)
DAY_STARTS: Floats = np.array([hour_of(day) for day in DAYS], dtype=float)
DAYS_OF_YEAR: Floats = DAYS.dt.ordinal_day().to_numpy().astype(float)


def year_span(year: int) -> tuple[int, int]:
    """The offsets at which a calendar year begins and ends."""
    return hour_of(date(year, 1, 1)), hour_of(date(year + 1, 1, 1))


def instants(hours: Floats) -> pl.Series:
    """Offsets as UTC instants, to the minute."""
    microseconds = np.rint(hours * 60).astype(np.int64) * 60_000_000 + int(START.timestamp()) * 1_000_000
    return pl.Series(microseconds).cast(pl.Datetime("us", "UTC"))


def bump(values: Floats, centre: float, width: float, period: float) -> Floats:
    """A bell of height 1 around `centre`, on a dial that repeats every `period`."""
    distance = (values - centre + period / 2) % period - period / 2
    return np.exp(-((distance / width) ** 2))


class Timeline:
    """The whole period in steps of some minutes."""

    def __init__(self, minutes: int) -> None:
        self.minutes = minutes
        self.per_hour = 60 // minutes
        self.hours: Floats = np.arange(HOURS * self.per_hour, dtype=float) / self.per_hour

    @cached_property
    def starts(self) -> pl.Series:
        return instants(self.hours)

    @cached_property
    def clock(self) -> Floats:
        """The time of day at each interval's middle, in standard time, which the sun keeps."""
        return (self.hours + self.minutes / 120 + START.hour - 8) % 24

    def from_daily(self, values: Floats) -> Floats:
        """A value for each day, drawn as a line through the days' afternoons."""
        return np.interp(self.hours, DAY_STARTS + 16, values)

    def from_hourly(self, values: Floats) -> Floats:
        return np.repeat(values, self.per_hour)

    def between(self, first_hour: int, end_hour: int) -> slice:
        return slice(max(first_hour, 0) * self.per_hour, end_hour * self.per_hour)
