"""The outages that a user adds or removes, read and held against the fleet."""

import csv
import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import UTC, date, datetime, timedelta, timezone
from zoneinfo import ZoneInfo

import polars as pl

from firmcap.pipeline.core.clock import PACIFIC
from firmcap.pipeline.core.clock.calendar import day_start, describe_instant
from firmcap.pipeline.core.clock.stamps import stamp
from firmcap.pipeline.core.database import Sql
from firmcap.pipeline.core.errors import FirmcapError, suggestion
from firmcap.pipeline.core.numbers import number

NATURE = "PLANT_TROUBLE"
_YEARS = range(1990, 2101)
_EXAMPLE = 'as in "PLANT_1,2025-08-01 14:00,2025-08-03,50"'

# "RESOURCE,START,END[,MW]", or those values.
Written = str | Sequence[object]


@dataclass(frozen=True)
class Outage:
    """A forced outage. Without `mw` it takes the whole Pmax."""

    resource_id: str
    start: datetime
    end: datetime
    mw: float | None

    @property
    def days(self) -> list[date]:
        """The Pacific days that it touches."""
        first, last = (at.astimezone(ZoneInfo(PACIFIC)).date() for at in (self.start, self.end - timedelta.resolution))
        return [first + timedelta(n) for n in range((last - first).days + 1)]

    def __str__(self) -> str:
        span = f"from {describe_instant(self.start)} to {describe_instant(self.end)}"
        return f"{self.resource_id} {span}" + (f" at {number(self.mw, ',.2f')} MW" if self.mw else "")


def parse_outages(written: Sequence[Written]) -> list[Outage]:
    """Reads some outages, or the values of a single one."""
    is_single = len(written) in (3, 4) and isinstance(written, tuple) and "," not in f"{written[1]}{written[2]}"
    return [_parse_outage(one) for one in ([written] if is_single else written)]


def _parse_outage(written: Written) -> Outage:
    """Reads an outage. Its times are Pacific unless they have an offset, and its end is not included."""
    if isinstance(written, str):
        cells = next(csv.reader([" ".join(written.splitlines())], skipinitialspace=True))
    else:
        cells = ["" if cell is None else str(cell) for cell in written]
    if len(cells) not in (3, 4):
        raise FirmcapError(f"The outage {written!r} is not RESOURCE,START,END or RESOURCE,START,END,MW, {_EXAMPLE}.")
    resource, start, end, mw, *_ = (cell.strip() for cell in [*cells, ""])
    outage = Outage(resource, _parse_time(start), _parse_time(end), _parse_mw(mw) if mw else None)
    if outage.end <= outage.start:
        fault = "ends before it starts" if outage.end < outage.start else "ends when it starts"
        raise FirmcapError(f"The outage of {outage} {fault}. For a whole day, write the next day as the end.")
    return outage


def fit_to_fleet(tables: Sql, outage: Outage) -> Outage:
    """The outage with its MW, once its resource is known to be in service and large enough."""
    periods = tables.sql("select resource_id, from_day, to_day, pmax_mw from resource_periods").pl()
    own = periods.filter(resource_id=outage.resource_id).select(pl.exclude("resource_id")).rows()
    if not own:
        hint = suggestion(outage.resource_id, periods["resource_id"], most=3)
        raise FirmcapError(f"No resource has the ID {outage.resource_id!r}.{hint}")
    sizes = [mw for first, end, mw in own if day_start(first) < outage.end and outage.start < day_start(end)]
    if not sizes:
        first, end = min(own)[0], max(own)[1]
        why = f"starts on {first}" if outage.start < day_start(first) else f"retires on {end}"
        raise FirmcapError(f"The outage of {outage} lies outside the resource's time in service: it {why}.")
    if outage.mw and outage.mw > max(sizes):
        raise FirmcapError(
            f"The outage of {outage} is above the resource's Pmax of {number(max(sizes), ',.2f')} MW. "
            "Lower the MW, or leave it out for the whole resource."
        )
    return replace(outage, mw=outage.mw or max(sizes))


def find_owners(tables: Sql, outage_id: str) -> list[str]:
    """The resources that have a record of this outage."""
    owners = tables.sql("select distinct resource_id from outages where outage_id = $id", id=outage_id).pl()
    if owners.is_empty():
        known = tables.select("what_if/nearest_outages", id=outage_id).pl()["outage_id"]
        raise FirmcapError(f"No outage has the ID {outage_id!r}.{suggestion(outage_id, known, most=3)}")
    return sorted(owners["resource_id"])


def as_rows(outages: Sequence[Outage]) -> pl.DataFrame:
    """Outages as rows of the `outages` feed."""
    instant = pl.Datetime("us", "UTC")
    schema = pl.Schema({"resource_id": pl.String(), "start": instant, "end": instant, "curtailment_mw": pl.Float64()})
    rows = pl.DataFrame([(o.resource_id, o.start, o.end, o.mw) for o in outages], schema, orient="row")
    line = pl.int_range(1, pl.len() + 1)
    return rows.with_columns(
        outage_id=pl.format("(what-if {})", line),
        outage_type=pl.lit("forced"),
        nature_of_work=pl.lit(NATURE),
        source_file=pl.lit("--outage"),
        source_line=line,
    )


def _parse_time(text: str) -> datetime:
    wall, offset = stamp(text) or (None, None)
    if wall is None or wall.year not in _YEARS:
        raise FirmcapError(f"{text!r} is not a day or a time from {_YEARS[0]} to {_YEARS[-1]}. Write it {_EXAMPLE}.")
    zone = ZoneInfo(PACIFIC) if offset is None else timezone(timedelta(minutes=offset))
    return wall.replace(tzinfo=zone).astimezone(UTC)


def _parse_mw(text: str) -> float:
    try:
        mw = float(text)
    except ValueError:
        mw = math.nan
    if not 0 < mw < math.inf:
        raise FirmcapError(f"An outage's MW must be a number above 0, and {text!r} is not. Write it {_EXAMPLE}.")
    return mw
