"""The study's years, and the pairing of forecast hours with base-year hours."""

from collections.abc import Sequence
from datetime import date

import polars as pl

from firmcap.pipeline.core.clock import calendar
from firmcap.pipeline.core.steps import Context

RAMP_HOURS = 3
_YEARS_BACK = 2
_STANDARD_OFFSET = pl.duration(hours=8)


def base_year(context: Context, study_year: int) -> int:
    """The year whose actual load, wind and solar the study scales."""
    return int(context.rule("flex.base_year") or study_year - _YEARS_BACK)


def forecast_years(context: Context) -> list[int]:
    """The study year, and the advisory years after it."""
    return [context.build_year + n for n in range(context.rule("flex.advisory_years") + 1)]


def padded_hours(year: int, months: Sequence[int]) -> pl.DataFrame:
    """The calendar of a year and of a day on either side.

    `studied` marks the hours of `months`; `kept` adds the hours after them in which their last ramps end.
    """
    studied = (pl.col("year") == year) & pl.col("month").is_in(months)
    kept = studied.cast(pl.Int8).rolling_max(RAMP_HOURS + 1, min_samples=1) == 1
    return calendar.hours(date(year - 1, 12, 31), date(year + 1, 1, 1)).with_columns(studied=studied, kept=kept)


def matched_hours(forecast_year: int, base: int, months: Sequence[int]) -> pl.DataFrame:
    """Each forecast hour with the base-year hour of its date and standard time. Leap day takes the 28th."""
    standard = pl.col("hour_start") - _STANDARD_OFFSET
    in_base_year = standard.dt.offset_by(f"{base - forecast_year}y") + _STANDARD_OFFSET
    return (
        padded_hours(forecast_year, months)
        .filter("kept")
        .select(
            "hour",
            "trade_date",
            "studied",
            forecast_year=pl.lit(forecast_year, pl.Int64),
            base_hour=in_base_year.dt.epoch("s") // 3600,
            capacity_month=pl.when(pl.col("year") > forecast_year).then(12).otherwise("month"),
        )
    )
