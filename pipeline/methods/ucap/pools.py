"""The records of scheduling coordinators, demand response providers and QFs."""

from firmcap.pipeline.core.clock import calendar
from firmcap.pipeline.core.context import StepContext
from firmcap.pipeline.core.errors import FirmcapError, some
from firmcap.pipeline.methods.fleet.ids import ids
from firmcap.pipeline.methods.fleet.matching import match_to_fleet
from firmcap.pipeline.methods.outages.hours import define_outage_hours
from firmcap.pipeline.methods.ucap.history import assessment_years
from firmcap.pipeline.methods.ucap.shown import SHOWN_INPUTS, define_shown_days
from firmcap.pipeline.methods.ucap.unavailability import COUNTING_INPUTS, define_judged_segments

POOL_INPUTS = (
    *("counting_methods", "resource_months", "qualifying_capacity", "assessment_hours"),
    *("dispatches", "transmission_cuts", *SHOWN_INPUTS, *COUNTING_INPUTS),
)


def pool_seasons(context: StepContext) -> str:
    """A query for the seasons that count, of each pool in `pooled_resources`. It reads only the feeds needed."""
    context.define("ucap/pools")
    if alone := ids(context, "from pooled_resources where series.alone and series.method != 'qf'"):
        context.warn(
            f"These resources have no scheduling_coordinator or provider, so each stands alone: {some(alone)}."
        )
    context.view("ucap/no_seasons")
    tables = ["no_seasons", *_import_seasons(context), *_dispatch_seasons(context)]
    return " union all by name ".join(f"from {table}" for table in tables)


def define_import_hours(context: StepContext, year: int) -> None:
    """Makes an assessment year's `wanted_hours`, `shown_imports` and the slices of `import_segments` readable."""
    define_shown_days(context, year, "to count imports")
    define_outage_hours(context, "from import_segments", *calendar.assessment_span(year))
    hours = "select *, hour_of(hour_start) as hour from assessment_hours where assessment_year = $assessed"
    context.alias("wanted_hours", hours, assessed=year)
    context.view("ucap/shown_imports")


def define_pooled_dispatches(context: StepContext, first: int, last: int) -> None:
    """Makes `pooled_dispatches` readable, for these assessment years."""
    context.register("calendar", calendar.hours(calendar.assessment_span(first)[0], calendar.assessment_span(last)[1]))
    context.view("ucap/pooled_dispatches")


def _import_seasons(context: StepContext) -> list[str]:
    if not (imports := ids(context, "from pooled_resources where series.method = 'import'")):
        return []
    if not context.has("transmission_cuts"):
        context.warn(
            f"The transmission_cuts feed has no files, so only outages count against imports: {some(imports)}."
        )
    match_to_fleet(context, "transmission_cuts")
    _warn_of_pairs(context, "ucap/overlapping_cuts", "transmission_cuts: cuts of one import overlap, and add up")
    define_judged_segments(context)
    context.define("ucap/import_segments")
    for year in (years := assessment_years(context)):
        define_import_hours(context, year)
        context.define("ucap/import_seasons", f"imports_{year}", min_share=context.rule("ucap.min_observed_share"))
        first, last = calendar.assessment_span(year)
        context.alias("counted_seasons", f"from imports_{year}")
        if unseen := context.select("ucap/unseen_imports", first=first, last=last).fetchall():
            context.warn(
                f"These import pools are shown in too few assessment hours of {year} for the season to count, so its "
                f"outages and cuts cost them nothing: {some([f'{pool} ({season})' for pool, season in unseen])}."
            )
    return [f"imports_{year}" for year in years]


def _dispatch_seasons(context: StepContext) -> list[str]:
    if not (dispatched := ids(context, "from pooled_resources where series.method != 'import'")):
        return []
    if not context.has("dispatches") and not context.rule("ucap.require_dispatches"):
        context.warn(
            f"The dispatches feed has no files, so demand response and QFs keep their DQC: {some(dispatched)}."
        )
        return []
    if not context.has("dispatches"):
        raise FirmcapError(
            f"The dispatches feed has no files. It is needed for the performance of demand response and QFs: "
            f"{some(dispatched)}. Put its files in inputs/dispatches/. If there were none, a file with the "
            "header alone, under another name than template.csv, says so."
        )
    match_to_fleet(context, "dispatches")
    _warn_of_pairs(context, "ucap/twin_dispatches", "dispatches: one resource has two at one time, and both count")
    years = assessment_years(context)
    define_pooled_dispatches(context, years[0], years[-1])
    context.define("ucap/dispatch_seasons")
    return ["dispatch_seasons"]


def _warn_of_pairs(context: StepContext, file: str, finding: str) -> None:
    """A revision whose key differs from the first version's does not replace it."""
    if pairs := [f"{one} and {other}" for one, other in context.select(file).fetchall()]:
        context.warn(f"{finding}. If one revises the other, remove the older: {some(pairs, most=3)}.")
