"""The hours over which hydro's bids are pooled."""

from firmcap.pipeline.clock import calendar
from firmcap.pipeline.engine.run import Run
from firmcap.pipeline.errors import FirmcapError, some
from firmcap.pipeline.qc.percentile import define_sas_percentile
from firmcap.pipeline.ucap.history import assessment_years, newest_year

INSTEAD = 'set ucap.hydro = "outages"'


def define_pooled_hours(run: Run) -> None:
    """Makes `pooled_hours` readable: assessment hours from the first assessment year on, and AAH before it."""
    newest = newest_year(run)
    oldest = newest + 1 - run.rule("ucap.hydro_years")
    first = max(oldest, run.rule("ucap.first_assessment_year") or assessment_years(run)[0])
    run.use("assessment_hours", range(first, newest + 1))
    hours = calendar.hours(calendar.assessment_span(oldest)[0], calendar.assessment_span(newest)[1])
    run.register("calendar", hours.with_columns(aah=calendar.in_windows(run.rule("aah.windows"))))
    run.define("ucap/pooled_hours", first_assessed=first)
    run.define("ucap/bid_days")
    define_sas_percentile(run)


def warn_of_missing_bid_days(run: Run) -> None:
    """A few days of bids give a median as readily as ten years do."""
    query = "select count(*), count(*) filter (trade_date in (from bid_days)) from pooled_hours"
    [(hours, covered)] = run.sql(query).fetchall()
    if covered < hours * run.rule("coverage.min_share"):
        days = run.sql("select distinct trade_date from calendar anti join bid_days using (trade_date)").pl()
        run.warn(
            f"The bids cover {covered:,} of the {hours:,} hours that are pooled for hydro in {run.year}; the others "
            f"are left out. bids lacks {calendar.describe_days(days.to_series())}. Add them, or lower ucap.hydro_years."
        )


def require_hydro_bids(run: Run) -> None:
    """Stops when no hydro resource with a history has any bid, and warns of single ones that have none."""
    query = """select resource_id, bool_or(has_bids) from counted_bids
        group by resource_id having sum(service_hours) > 0 order by resource_id"""
    bidding = dict(run.sql(query).fetchall())
    silent = [name for name, has_bids in bidding.items() if not has_bids]
    if silent and len(silent) == len(bidding):
        raise FirmcapError(
            f"The bids feed has no bid of any hydro resource in the hours pooled for {run.year}: {some(silent)}. "
            f"Put their bids in inputs/bids/, or {INSTEAD}."
        )
    if silent:
        run.warn(f"These hydro resources have no bid at all, which counts as 0 on days with bids: {some(silent)}.")
