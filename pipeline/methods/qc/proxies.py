"""From hourly sums to the values that count: first months, outage marks and proxy values."""

import numpy as np
import numpy.typing as npt
import polars as pl

from firmcap.pipeline.methods.qc.meter import Flags, Floats
from firmcap.schemas.qc import STATUSES

_METERED, _PROXY, _DROPPED, _MISSING, _UNCOVERED, _NOT_STARTED = range(len(STATUSES))


class Calendar:
    """What the rules for one resource's series need to know of its hours."""

    def __init__(self, hours: pl.DataFrame, latest_start_day: int) -> None:
        day = pl.col("trade_date").dt.day().cast(pl.Int64)
        month = pl.col("year") * 12 + pl.col("month")
        columns = hours.select(
            month=month,
            first_month=month + (day > latest_start_day),
            # The same number for the same calendar day and hour ending in every year.
            slot=pl.struct("month", day, "hour_ending").rank("dense").cast(pl.Int64),
        )
        self.months, self.first_months, self.slots = (column.to_numpy() for column in columns)

    def find_started(self, mwh: Floats, produced_before: bool) -> Flags:
        """The hours from the resource's first month on."""
        first = int(np.argmax(mwh > 0))
        if produced_before or mwh[first] <= 0:
            return np.full(len(mwh), produced_before)
        return np.asarray(self.months >= self.first_months[first])

    def mark(self, spans: npt.NDArray[np.int64]) -> Flags:
        """The hours within any of the spans, each a first position and an excluded last one."""
        size = len(self.slots)
        opened, closed = (np.bincount(edge, minlength=size + 1) for edge in spans.clip(0, size).T)
        return np.cumsum(opened - closed)[:size] > 0

    def fill(
        self, metered: Floats, started: Flags, covered: Flags, marked: Flags
    ) -> tuple[Floats, npt.NDArray[np.uint8]]:
        """Each hour's value (NaN for none), and its status as a position in `STATUSES`."""
        status = np.full(len(metered), _METERED, np.uint8)
        for code, where in (
            (_MISSING, np.isnan(metered)),
            (_DROPPED, marked),
            (_UNCOVERED, ~covered),
            (_NOT_STARTED, ~started),
        ):
            status[where] = code
        sound = status == _METERED
        mwh = np.where(sound, metered, np.nan)
        if marked.any():
            size = len(self.slots) + 1
            years = np.bincount(self.slots[sound], minlength=size)
            total = np.bincount(self.slots[sound], metered[sound], size)
            filled = np.flatnonzero((status == _DROPPED) & (years[self.slots] > 0))
            mwh[filled] = total[self.slots[filled]] / years[self.slots[filled]]
            status[filled] = _PROXY
        return mwh, status
