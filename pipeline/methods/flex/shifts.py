"""Warnings of load that is shifted by hours against the base year's, as when UTC is read as Pacific time."""

from typing import Any

import polars as pl

from firmcap.pipeline.core.clock.calendar import describe_months
from firmcap.pipeline.core.context import StepContext
from firmcap.pipeline.core.errors import some

# Weather and rooftop solar move a day's shape by less.
_MIN_HOURS = 3
# Half a day off is an LSE that pumps when load is low, and no time zone's doing.
_MAX_LSE_HOURS = 9
# The correlation that the moved shapes must reach, and by how much it must beat that of the shapes as they stand.
_MIN_FIT, _MIN_GAIN = 0.85, 0.2
_REMEDY = (
    'Check the time zone of both feeds: a file in UTC without offsets needs time_zone = "UTC" under [[inputs.files]].'
)


def warn_of_shifted_forecast(context: StepContext, base: int, years: list[int]) -> None:
    """Warns of months whose forecast is shifted. `matched_hours` and `forecast_hours` must be defined."""
    context.define("flex/forecast_shapes", name="shapes", years=years)
    if shifts := [_describe(rows, year) for year, rows in _find_shifts(context, most_hours=12)]:
        context.warn(
            f"The daily shape of load_forecast is shifted against that of system_load in {base}: {some(shifts)}. "
            f"The need rests on it as it is. {_REMEDY}"
        )


def warn_of_shifted_lses(context: StepContext, base: int) -> None:
    """Warns of LSEs whose load is shifted. `nearby_load` must be defined."""
    context.define("flex/lse_shapes", name="shapes")
    if shifts := [f"{lse} is {_describe(rows, base)}" for lse, rows in _find_shifts(context, _MAX_LSE_HOURS)]:
        context.warn(
            f"The daily shape of lse_load is shifted against that of system_load: {some(shifts)}. "
            f"The allocation rests on it as it is. {_REMEDY}"
        )


def _find_shifts(context: StepContext, most_hours: int) -> list[tuple[Any, pl.DataFrame]]:
    found: pl.DataFrame = context.select(
        "flex/shifts", least_hours=_MIN_HOURS, most_hours=most_hours, least_fit=_MIN_FIT, least_gain=_MIN_GAIN
    ).pl()
    return [(rows["series"][0], rows) for rows in found.partition_by("series")]


def _describe(rows: pl.DataFrame, year: int) -> str:
    hours = rows["hours"].mode().sort()[-1]
    return f"about {abs(hours)} hours {'late' if hours > 0 else 'early'} in {describe_months(year, rows['month'])}"
