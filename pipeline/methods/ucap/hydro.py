"""Hydro's bids, pooled over years."""

from collections.abc import Sequence

from firmcap.pipeline.core.clock import calendar
from firmcap.pipeline.core.context import StepContext
from firmcap.pipeline.core.dated import warn_if_unchecked
from firmcap.pipeline.core.errors import FirmcapError, some
from firmcap.pipeline.core.steps import Context
from firmcap.pipeline.methods.qc.percentile import define_sas_percentile
from firmcap.pipeline.methods.ucap.history import assessment_years, newest_year

INSTEAD = 'set ucap.hydro = "outages"'


def pooled_years(context: Context) -> Sequence[int]:
    """The years whose assessment hours are pooled. They can reach further back than those that the list weighs."""
    if not context.has("bids"):
        return assessment_years(context)
    oldest = newest_year(context) + 1 - context.rule("ucap.hydro_years")
    first = max(oldest, context.rule("ucap.first_assessment_year") or assessment_years(context)[0])
    return range(first, newest_year(context) + 1)


def define_counted_bids(context: StepContext) -> None:
    """Makes `counted_bids` readable, over assessment hours from the first assessment year on and AAH before it."""
    newest = newest_year(context)
    oldest = newest + 1 - context.rule("ucap.hydro_years")
    hours = calendar.hours(calendar.assessment_span(oldest)[0], calendar.assessment_span(newest)[1])
    context.register("calendar", hours.with_columns(aah=calendar.in_windows(context.rule("aah.windows"))))
    context.define("ucap/pooled_hours", first_assessed=pooled_years(context)[0])
    if oldest < pooled_years(context)[0]:
        warn_if_unchecked(context, "aah.windows", pooled_years(context)[0] - 1)
    context.define("ucap/bid_days")
    define_sas_percentile(context)
    weight, low = context.rule("ucap.hydro_median_weight"), context.rule("ucap.hydro_low_percentile")
    context.define("ucap/hydro_bids", "counted_bids", median_weight=weight, low_percentile=low)
    _require_bids(context)
    # A few days of bids give a median as readily as ten years do.
    [(pooled, covered, days)] = context.select("ucap/bid_coverage").fetchall()
    if covered < pooled * context.rule("coverage.min_share"):
        context.warn(
            f"The bids cover {covered:,} of the {pooled:,} hours that are pooled for hydro in {context.year}; the "
            f"others are left out. bids lacks {calendar.describe_days(days)}. Add them, or lower ucap.hydro_years."
        )


def _require_bids(context: StepContext) -> None:
    """Stops when no hydro resource with a history has any bid, and warns of single ones that have none."""
    bidding = dict(context.select("ucap/hydro_bidders").fetchall())
    silent = [name for name, has_bids in bidding.items() if not has_bids]
    if silent and len(silent) == len(bidding):
        raise FirmcapError(
            f"The bids feed has no bid of any hydro resource in the hours pooled for {context.year}: {some(silent)}. "
            f"Put their bids in inputs/bids/, or {INSTEAD}."
        )
    if silent:
        context.warn(f"These hydro resources have no bid at all, which counts as 0 on days with bids: {some(silent)}.")
