"""The hours over which hydro's bids are pooled."""

from collections.abc import Sequence

from firmcap.pipeline.core.clock import calendar
from firmcap.pipeline.core.context import StepContext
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


def define_pooled_hours(context: StepContext) -> None:
    """Makes `pooled_hours` readable: assessment hours from the first assessment year on, and AAH before it."""
    newest = newest_year(context)
    oldest = newest + 1 - context.rule("ucap.hydro_years")
    hours = calendar.hours(calendar.assessment_span(oldest)[0], calendar.assessment_span(newest)[1])
    context.register("calendar", hours.with_columns(aah=calendar.in_windows(context.rule("aah.windows"))))
    context.define("ucap/pooled_hours", first_assessed=pooled_years(context)[0])
    context.define("ucap/bid_days")
    define_sas_percentile(context)


def warn_of_missing_bid_days(context: StepContext) -> None:
    """A few days of bids give a median as readily as ten years do."""
    query = "select count(*), count(*) filter (trade_date in (from bid_days)) from pooled_hours"
    [(hours, covered)] = context.sql(query).fetchall()
    if covered < hours * context.rule("coverage.min_share"):
        days = context.sql("select distinct trade_date from calendar anti join bid_days using (trade_date)").pl()
        context.warn(
            f"The bids cover {covered:,} of the {hours:,} hours that are pooled for hydro in "
            f"{context.year}; the others "
            f"are left out. bids lacks {calendar.describe_days(days.to_series())}. Add them, or lower ucap.hydro_years."
        )


def require_hydro_bids(context: StepContext) -> None:
    """Stops when no hydro resource with a history has any bid, and warns of single ones that have none."""
    query = """select resource_id, bool_or(has_bids) from counted_bids
        group by resource_id having sum(service_hours) > 0 order by resource_id"""
    bidding = dict(context.sql(query).fetchall())
    silent = [name for name, has_bids in bidding.items() if not has_bids]
    if silent and len(silent) == len(bidding):
        raise FirmcapError(
            f"The bids feed has no bid of any hydro resource in the hours pooled for {context.year}: {some(silent)}. "
            f"Put their bids in inputs/bids/, or {INSTEAD}."
        )
    if silent:
        context.warn(f"These hydro resources have no bid at all, which counts as 0 on days with bids: {some(silent)}.")
