"""The day on which each study window closes, for an outage that starts on a given day."""

import polars as pl

from firmcap.pipeline.core.clock.holidays import federal_holidays
from firmcap.pipeline.methods.stats.rules import Timeliness


def add_deadlines(days: pl.DataFrame, rules: Timeliness) -> pl.DataFrame:
    """Adds to each `start_day` the days at whose first instant the three windows close."""
    day = pl.col("start_day")
    years = {year - back for year in days["start_day"].dt.year().unique() for back in (-1, 0, 1)}
    monday_before = day.dt.truncate("1w").dt.offset_by("-1w")
    return days.with_columns(
        long_range=day.dt.month_start().dt.offset_by(f"-{rules.long_range_months}mo"),
        mid_range=day.dt.month_start().dt.offset_by(f"-{rules.mid_range_days}d"),
        # A Monday that is a holiday rolls to Tuesday, which has the same business days before it.
        short_range=monday_before.dt.add_business_days(
            -rules.short_range_business_days, holidays=federal_holidays(years), roll="forward"
        ),
    )
