"""A table of warnings for each feed that can be judged. A product builds those of the feeds that it reads."""

from collections.abc import Callable, Iterable, Iterator

import polars as pl

from firmcap.pipeline.core.context import StepContext
from firmcap.pipeline.core.errors import some
from firmcap.pipeline.core.steps import Context, step
from firmcap.pipeline.methods.fleet.matching import mismatches
from firmcap.pipeline.methods.plausibility.clocks import shifted_forecasts, shifted_profiles, shifted_series
from firmcap.pipeline.methods.plausibility.gaps import (
    absent_months,
    endless_outages,
    thin_events,
    thin_outages,
    undeclared_months,
)
from firmcap.pipeline.methods.plausibility.series import define_series_days
from firmcap.pipeline.methods.plausibility.units import (
    cut_values,
    days_of_zeros,
    dim_years,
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


def twins_in_fleet(context: StepContext, feed: str) -> Iterator[str]:
    """Resources that join the fleet from the reports, though a file has them under another spelling."""
    if context.rule("fleet.from_reports"):
        context.alias("ids", "select distinct 'resource_id' as id_column, resource_id as id from resource_periods")
        context.view("readers/twin_ids", "twins")
        if told := [" and ".join(names) for (names,) in context.select("plausibility/twins_in_fleet").fetchall()]:
            yield (
                f"These IDs differ only in case or punctuation, and count as different resources: {some(told, 5)}. "
                "If they are one, spell it as the outage reports do."
            )


_FLEET, _FLEET_AND_DAYS, _LOAD = ["resource_periods"], ["resource_periods", "covered_days"], ["system_load"]
_SIZES: list[Check] = [cut_values, small_files]
# For each feed: the tables that it is held against, and its checks.
CHECKS: dict[str, tuple[list[str], list[Check]]] = {
    "outages": (_FLEET_AND_DAYS, [thin_outages, endless_outages, twins_in_fleet, *_SIZES]),
    "showings": (_FLEET, [unmatched, absent_months, *_SIZES]),
    "system_load": ([], [shifted_series, odd_levels, days_of_zeros]),
    "reserves": (_LOAD, [shifted_series, odd_levels, days_of_zeros]),
    "meter": (_FLEET, [unmatched, absent_months, shifted_series, small_series, dim_years, large_meters]),
    "declared_qc": (_FLEET, [undeclared_months, *_SIZES]),
    "adjustments": (_FLEET, [unmatched]),
    "load_impacts": (_FLEET, [unmatched, *_SIZES]),
    "bids": (_FLEET, [absent_months, shifted_series, small_series]),
    "dispatches": (_FLEET_AND_DAYS, [unmatched, thin_events, *_SIZES]),
    "transmission_cuts": (_FLEET_AND_DAYS, [unmatched, thin_events, *_SIZES]),
    "dynamic_limits": (_FLEET_AND_DAYS, [thin_events, shifted_series, small_series]),
    "load_forecast": (_LOAD, [shifted_series, odd_levels, days_of_zeros]),
    "lse_load": (_LOAD, [shifted_series, odd_levels]),
    "lse_forecast": (["showings"], [odd_forecasts, shifted_forecasts]),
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
