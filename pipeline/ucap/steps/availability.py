"""Availability in the assessment hours: by hour, by season, weighted over years, and by outage."""

from firmcap.pipeline.database import Relation
from firmcap.pipeline.engine.registry import step
from firmcap.pipeline.engine.run import Run
from firmcap.pipeline.errors import FirmcapError, some
from firmcap.pipeline.fleet.ids import ids
from firmcap.pipeline.fleet.matching import match_to_fleet
from firmcap.pipeline.ucap import unavailability
from firmcap.pipeline.ucap.coverage import require_some_season
from firmcap.pipeline.ucap.history import assessment_years, define_weighted_terms, without_cushion
from firmcap.schemas.ucap.availability import (
    AvailabilityFactors,
    AvailabilityTerms,
    ExemptOutages,
    HourlyUnavailability,
    OutageImpacts,
    SeasonalAvailability,
)


@step(ExemptOutages, inputs=["adjustments", "outage_segments"])
def exempt_outages(run: Run) -> Relation:
    run.define("ucap/exempt_outages", "asked", year=run.year)
    for file, line, month in run.sql("select source_file, source_line, month from asked where month > 0").fetchall():
        raise FirmcapError(
            f"{file}, line {line}, column month: {month} cannot limit an exemption, which changes the factor "
            "of whole seasons. Leave it blank."
        )
    query = """select format('{} of {} ({}, line {})', outage_id, resource_id, source_file, source_line)
        from asked anti join outage_segments using (resource_id, outage_id) order by all"""
    if idle := [text for (text,) in run.sql(query).fetchall()]:
        run.warn(f"These exemptions match no outage, and change nothing: {some(idle)}.")
    return run.sql("from asked semi join outage_segments using (resource_id, outage_id)")


@step(
    HourlyUnavailability,
    inputs=["assessment_hours", *unavailability.UNAVAILABILITY_INPUTS],
    years=assessment_years,
    skip=without_cushion,
)
def hourly_unavailability(run: Run) -> Relation:
    unavailability.define_unavailability(run, [run.year], "from assessment_hours")
    unavailability.warn_of_unknown_natures(run)
    match_to_fleet(run, "dynamic_limits")
    hybrids = ids(run, "from resource_periods where fuel = 'hybrid'")
    if hybrids and not run.has("dynamic_limits"):
        run.warn(f"The dynamic_limits feed has no files, so only outages count against hybrids: {some(hybrids)}.")
    return run.sql("from unavailability")


@step(
    SeasonalAvailability,
    inputs=["assessment_hours", "hourly_unavailability", "resource_periods"],
    product="nqc",
    years=assessment_years,
    skip=without_cushion,
    export=True,
)
def seasonal_availability(run: Run) -> Relation:
    return run.select("ucap/seasonal_availability", min_share=run.rule("ucap.min_observed_share"))


@step(AvailabilityTerms, inputs=["seasonal_availability", "resource_months", "assessment_hours"], skip=without_cushion)
def availability_terms(run: Run) -> Relation:
    require_some_season(run)
    define_weighted_terms(
        run,
        "select distinct resource_id as series, season from resource_months",
        """select resource_id as series, season, assessment_year, saaf as factor, observed_hours
        from seasonal_availability where counted""",
    )
    return run.select("ucap/availability_terms", year=run.year)


@step(AvailabilityFactors, inputs=["availability_terms"], product="nqc", skip=without_cushion, export=True)
def availability_factors(run: Run) -> Relation:
    return run.select("ucap/availability_factors")


@step(
    OutageImpacts,
    inputs=["availability_terms", "assessment_hours", "hourly_unavailability", *unavailability.COUNTING_INPUTS],
    product="nqc",
    skip=without_cushion,
    export=True,
)
def outage_impacts(run: Run) -> Relation:
    unavailability.define_counting_hours(run, assessment_years(run), "from assessment_hours")
    return run.select("ucap/outage_impacts", year=run.year)
