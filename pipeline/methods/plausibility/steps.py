"""A table of warnings for each feed that can be judged. A product builds those of the feeds that it reads."""

from collections.abc import Callable, Iterable, Iterator

import polars as pl

from firmcap.pipeline.core.context import StepContext
from firmcap.pipeline.core.steps import Context, step
from firmcap.pipeline.methods.fleet.matching import mismatches
from firmcap.pipeline.methods.plausibility.clocks import shifted_profiles, shifted_series
from firmcap.pipeline.methods.plausibility.gaps import absent_months, thin_events, thin_outages
from firmcap.pipeline.methods.plausibility.series import define_series_days
from firmcap.pipeline.methods.plausibility.units import (
    large_meters,
    odd_forecasts,
    odd_levels,
    small_files,
    small_series,
)
from firmcap.schemas.plausibility import warnings_of

Check = Callable[[StepContext, str], Iterable[str]]


def unmatched(context: StepContext, feed: str) -> Iterator[str]:
    """Unknown IDs and MW far above Pmax, also in a feed from which these rules count nothing."""
    found = mismatches(context, feed, context.rule("inputs.max_pmax_ratio"))
    yield from found.warnings + found.problems


_FLEET, _FLEET_AND_DAYS, _LOAD = ["resource_periods"], ["resource_periods", "covered_days"], ["system_load"]
# For each feed: the tables that it is held against, and its checks.
CHECKS: dict[str, tuple[list[str], list[Check]]] = {
    "outages": (_FLEET_AND_DAYS, [thin_outages, small_files]),
    "showings": (_FLEET, [unmatched, absent_months, small_files]),
    "system_load": ([], [shifted_series, odd_levels]),
    "reserves": (_LOAD, [shifted_series, odd_levels]),
    "meter": (_FLEET, [unmatched, absent_months, shifted_series, small_series, large_meters]),
    "declared_qc": (_FLEET, [small_files]),
    "adjustments": (_FLEET, [unmatched]),
    "load_impacts": (_FLEET, [unmatched, small_files]),
    "bids": (_FLEET, [absent_months, shifted_series, small_series]),
    "dispatches": (_FLEET_AND_DAYS, [unmatched, thin_events, small_files]),
    "transmission_cuts": (_FLEET_AND_DAYS, [unmatched, thin_events, small_files]),
    "dynamic_limits": (_FLEET_AND_DAYS, [thin_events, shifted_series, small_series]),
    "load_forecast": (_LOAD, [shifted_series, odd_levels]),
    "lse_load": (_LOAD, [shifted_series, odd_levels]),
    "lse_forecast": (["showings"], [odd_forecasts]),
    "ver_profiles": ([], [shifted_profiles]),
}


def _declare(feed: str, against: list[str], checks: list[Check]) -> None:
    def without_files(context: Context) -> str | None:
        return None if context.has(feed) else f"the {feed} feed has no files"

    @step(warnings_of(feed), inputs=[feed, *against], years=None, skip=without_files, checks=feed)
    def feed_warnings(context: StepContext) -> pl.DataFrame:
        if context.records(feed)[0].rows:
            define_series_days(context, feed)
            for warning in (warning for check in checks for warning in check(context, feed)):
                context.warn(warning)
        return pl.DataFrame({"warning": context.warnings}, {"warning": pl.String})


for _feed, (_against, _checks) in CHECKS.items():
    _declare(_feed, _against, _checks)
