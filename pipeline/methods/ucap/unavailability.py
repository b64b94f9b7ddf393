"""Which outages count against UCAP, and what they take in each hour."""

from collections.abc import Sequence

from firmcap.pipeline.core.clock import calendar
from firmcap.pipeline.core.context import StepContext
from firmcap.pipeline.core.errors import FirmcapError, some
from firmcap.pipeline.methods.outages.hours import define_outage_hours
from firmcap.schemas.vocabulary import NATURES_OF_WORK

COUNTING_INPUTS = ("outage_segments", "exempt_outages", "resource_periods", "covered_days")
UNAVAILABILITY_INPUTS = (*COUNTING_INPUTS, "dynamic_limits")


def define_judged_segments(context: StepContext, section: str = "ucap") -> None:
    """Makes `judged_segments` readable: `outage_segments` with the rule of `section`, if any, that leaves each out."""
    rules = {name: context.rule(f"{section}.{name}") for name in ("outage_types", "excluded_natures")}
    context.view("ucap/judged_segments", **rules)


def define_counting_hours(context: StepContext, years: Sequence[int], hours: str) -> None:
    """Runs the outage-to-hour step on the counting outages alone. Its results hold in `hours` and no others.

    `hours` is a query for hours of some assessment years: assessment_year, season and hour_start.
    """
    define_judged_segments(context)
    context.alias("assessed_hours", hours)
    context.view("ucap/assessed_segments")
    first, last = calendar.assessment_span(min(years))[0], calendar.assessment_span(max(years))[1]
    define_outage_hours(context, "from assessed_segments", first, last)


def define_unavailability(context: StepContext, years: Sequence[int], hours: str) -> None:
    """Makes `unavailability` readable for `hours`, with the columns of the table `hourly_unavailability`."""
    define_counting_hours(context, years, hours)
    context.define("ucap/limit_hours")
    for resource, start, minutes, places in context.select("ucap/overlapping_limits").fetchall():
        raise FirmcapError(
            f"Dynamic limits of {resource} overlap in the hour from {start}: they add up to {minutes} minutes. "
            f"See {some(places, most=3)}. Keep one series for each hour."
        )
    context.view("ucap/hourly_unavailability", "unavailability")


def warn_of_unknown_natures(context: StepContext) -> None:
    """Names the natures of work that count only because they are not known to be excluded."""
    if unknown := [name for (name,) in context.select("ucap/unknown_natures", known=list(NATURES_OF_WORK)).fetchall()]:
        context.warn(f"outages: these natures of work are not the ISO's, and count against UCAP: {some(unknown)}.")
