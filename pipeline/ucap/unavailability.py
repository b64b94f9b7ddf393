"""Which outages count against UCAP, and what they take in each hour."""

from collections.abc import Sequence

from firmcap.pipeline.clock import calendar
from firmcap.pipeline.engine.run import Run
from firmcap.pipeline.errors import some
from firmcap.pipeline.outages.hours import define_outage_hours
from firmcap.schemas.feeds.codes import NATURES_OF_WORK

COUNTING_INPUTS = ("outage_segments", "exempt_outages", "resource_periods")
UNAVAILABILITY_INPUTS = (*COUNTING_INPUTS, "dynamic_limits")


def define_judged_segments(run: Run) -> None:
    """Makes `judged_segments` readable: `outage_segments` with the rule, if any, that leaves each out."""
    run.view(
        "ucap/judged_segments",
        outage_types=run.rule("ucap.outage_types"),
        excluded_natures=run.rule("ucap.excluded_natures"),
    )


def define_counting_hours(run: Run, years: Sequence[int]) -> None:
    """Runs the outage-to-hour step on the counting outages alone, over some assessment years."""
    define_judged_segments(run)
    first, last = calendar.assessment_span(min(years))[0], calendar.assessment_span(max(years))[1]
    define_outage_hours(run, "from judged_segments where left_out_by is null", first, last)


def define_unavailability(run: Run, years: Sequence[int], hours: str) -> None:
    """Makes `unavailability` readable, with the columns of the table `hourly_unavailability`.

    `hours` is a query for the hours to assess: assessment_year, season and hour_start.
    """
    define_counting_hours(run, years)
    run.alias("assessed_hours", hours)
    run.view("ucap/limit_hours")
    run.view("ucap/hourly_unavailability", "unavailability")


def warn_of_unknown_natures(run: Run) -> None:
    """Names the natures of work that count only because they are not known to be excluded."""
    query = "select distinct nature_of_work from level_segments where not list_contains($known, nature_of_work)"
    if unknown := sorted(name for (name,) in run.sql(query, known=list(NATURES_OF_WORK)).fetchall()):
        run.warn(f"outages: these natures of work are not the ISO's, and count against UCAP: {some(unknown)}.")
