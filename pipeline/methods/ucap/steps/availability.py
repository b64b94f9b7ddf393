"""Availability in the assessment hours: by hour, by season, weighted over years, and by outage."""

from firmcap.pipeline.core.context import StepContext
from firmcap.pipeline.core.database import Relation
from firmcap.pipeline.core.errors import FirmcapError, some
from firmcap.pipeline.core.steps import step
from firmcap.pipeline.methods.fleet.ids import ids
from firmcap.pipeline.methods.fleet.matching import match_to_fleet
from firmcap.pipeline.methods.ucap import unavailability
from firmcap.pipeline.methods.ucap.coverage import require_some_season, warn_of_short_record
from firmcap.pipeline.methods.ucap.history import assessment_years, define_weighted_terms, without_wsaaf
from firmcap.schemas.ucap.availability import (
    AvailabilityFactors,
    AvailabilityTerms,
    ExemptOutages,
    HourlyUnavailability,
    OutageImpacts,
    SeasonalAvailability,
)


@step(ExemptOutages, inputs=["adjustments", "outage_segments"])
def exempt_outages(context: StepContext) -> Relation:
    context.define("ucap/exempt_outages", "asked", year=context.year)
    for file, line, month in context.sql("select source_file, source_line, month from asked where month").fetchall():
        raise FirmcapError(
            f"{file}, line {line}, column month: {month} cannot limit an exemption, which changes the factor "
            "of whole seasons. Leave it blank."
        )
    if idle := [text for (text,) in context.select("ucap/idle_exemptions").fetchall()]:
        context.warn(f"These exemptions match no outage, and change nothing: {some(idle)}.")
    return context.sql("from asked semi join outage_segments using (resource_id, outage_id)")


@step(
    HourlyUnavailability,
    inputs=["assessment_hours", *unavailability.UNAVAILABILITY_INPUTS],
    years=assessment_years,
    skip=without_wsaaf,
)
def hourly_unavailability(context: StepContext) -> Relation:
    unavailability.define_unavailability(context, [context.year], "from assessment_hours")
    unavailability.warn_of_unknown_natures(context)
    match_to_fleet(context, "dynamic_limits")
    hybrids = ids(context, "from resource_periods where fuel = 'hybrid'")
    if hybrids and not context.has("dynamic_limits"):
        context.warn(f"The dynamic_limits feed has no files, so only outages count against hybrids: {some(hybrids)}.")
    return context.sql("from unavailability")


@step(
    SeasonalAvailability,
    inputs=["assessment_hours", "hourly_unavailability", "resource_periods"],
    product="nqc",
    years=assessment_years,
    skip=without_wsaaf,
    export=True,
)
def seasonal_availability(context: StepContext) -> Relation:
    return context.select("ucap/seasonal_availability", min_share=context.rule("ucap.min_observed_share"))


@step(
    AvailabilityTerms,
    inputs=["seasonal_availability", "resource_months", "resource_periods", "assessment_hours", "covered_days"],
    skip=without_wsaaf,
)
def availability_terms(context: StepContext) -> Relation:
    require_some_season(context)
    warn_of_short_record(context)
    context.view("ucap/own_seasons")
    wanted = "select distinct resource_id as series, season from resource_months"
    define_weighted_terms(context, wanted, "from own_seasons")
    return context.select("ucap/availability_terms", year=context.year)


@step(AvailabilityFactors, inputs=["availability_terms"], product="nqc", skip=without_wsaaf, export=True)
def availability_factors(context: StepContext) -> Relation:
    return context.select("ucap/availability_factors")


@step(
    OutageImpacts,
    inputs=["availability_terms", "assessment_hours", "hourly_unavailability", *unavailability.COUNTING_INPUTS],
    product="nqc",
    skip=without_wsaaf,
    export=True,
)
def outage_impacts(context: StepContext) -> Relation:
    unavailability.define_counting_hours(context, assessment_years(context), "from assessment_hours")
    return context.select("ucap/outage_impacts", year=context.year)
