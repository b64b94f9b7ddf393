"""The days for which each feed has data, as a calendar and as a list of gaps."""

from calendar import monthrange
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import date

import polars as pl

from firmcap.pipeline.core.clock import calendar
from firmcap.pipeline.core.clock.stamps import MONTHS
from firmcap.pipeline.core.database import Sql
from firmcap.pipeline.core.errors import some
from firmcap.pipeline.ingest.readers.layouts.plain import SYSTEM_SERIES

MONTH_HEADERS = [name.title() for name in MONTHS if len(name) == 3]
# Feeds that should have every hour, with what tells their series apart.
_STEADY = {"meter": "resource_id", "lse_load": "lse", "reserves": "''", "load_forecast": "''"}
# Showings may run to 9999, and the calendar need not.
_LAST_DAY = date(2050, 12, 31)


@dataclass(frozen=True)
class Coverage:
    """The days that have data. `holes` tells of hours that are missing between a series' first and last."""

    name: str
    days: list[date]
    holes: list[str] = field(default_factory=list)

    def calendar(self) -> Iterator[list[str]]:
        counts = Counter((day.year, day.month) for day in self.days)
        for nth, year in enumerate(sorted({year for year, _ in counts})):
            marks = [
                {0: ".", monthrange(year, month)[1]: "#"}.get(counts[year, month], str(counts[year, month]))
                for month in range(1, 13)
            ]
            yield ["" if nth else self.name, str(year), *marks]

    def gaps(self) -> Iterator[str]:
        first, last = min(self.days), max(self.days)
        lacking = set(pl.date_range(first, last, eager=True)) - set(self.days)
        gaps = f"missing {calendar.describe_days(lacking)}" if lacking else "no day missing"
        yield f"{self.name}: {first} to {last}, {gaps}."
        if self.holes:
            yield f"  Hours missing: {some(self.holes, most=5)}."


def of_feed(sql: Sql, feed: str) -> list[Coverage]:
    """The coverage of a feed that runs through time. That of outages is read from covered_days."""
    if feed == "system_load":
        found = [_hourly(sql, f"{feed} {name}", f"{feed} where {name} is not null", "''") for name in SYSTEM_SERIES]
    elif feed in _STEADY:
        found = [_hourly(sql, feed, feed, _STEADY[feed])]
    elif feed in ("bids", "dynamic_limits"):
        found = [Coverage(feed, _hourly(sql, feed, feed, "''").days)]
    elif feed == "showings":
        spans = sql.sql("select distinct start_date, end_date from showings").pl()
        days = spans.select(pl.date_ranges("start_date", pl.col("end_date").clip(upper_bound=_LAST_DAY))).to_series()
        found = [Coverage(feed, days.explode().drop_nulls().unique().to_list())]
    elif feed == "outages":
        found = [Coverage(feed, sql.sql("select trade_date from covered_days").pl().to_series().to_list())]
    else:
        found = []
    return [coverage for coverage in found if coverage.days]


def _hourly(sql: Sql, name: str, rows: str, series: str) -> Coverage:
    sql.alias("metered", f"select {series} as series, hour_of(interval_start) as hour from {rows}")
    sql.define("readers/hour_runs")
    holes = [
        f"{hours:,}{f' of {who}' if who else ''} ({f'{count:,} gaps, the longest ' if count > 1 else ''}from {since})"
        for who, hours, count, since in sql.select("readers/hour_gaps").fetchall()
    ]
    return Coverage(name, sql.select("readers/days_of_runs").pl()["day"].to_list(), holes)
