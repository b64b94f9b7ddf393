"""The statistics that rest on the supply cushion, and so come with the NQC list."""

from functools import partial

from firmcap.pipeline.core.context import StepContext
from firmcap.pipeline.core.database import Relation
from firmcap.pipeline.core.steps import step
from firmcap.pipeline.methods.qc.percentile import define_sas_percentile
from firmcap.pipeline.methods.ucap.history import (
    assessment_years,
    define_weighted_terms,
    without_cushion,
    without_wsaaf,
)
from firmcap.pipeline.methods.ucap.unavailability import UNAVAILABILITY_INPUTS, define_unavailability
from firmcap.schemas.stats import cushion as tables

_of_list = partial(step, product="nqc", skip=without_cushion, export=True)
_of_each_year = partial(_of_list, years=assessment_years)


def _percentiles(context: StepContext, period: str) -> Relation:
    define_sas_percentile(context)
    context.alias("cushions", f"select {period} as period, cushion_mw from supply_cushion")
    return context.select("stats/cushion_percentiles")


@_of_list(tables.CushionByMonth, inputs=["supply_cushion"])
def cushion_by_month(context: StepContext) -> Relation:
    return _percentiles(context, "month(trade_date)").project(f"{context.year} as compliance_year, period as month, *")


@_of_each_year(tables.CushionBySeason, inputs=["supply_cushion"])
def cushion_by_season(context: StepContext) -> Relation:
    return _percentiles(context, "season").project(f"{context.year} as assessment_year, period as season, *")


def _shares(context: StepContext) -> list[float]:
    return sorted({*context.rule("stats.assessment_shares"), context.rule("ucap.assessment_share")})


@step(tables.ComparedHours, inputs=["supply_cushion"], years=assessment_years, skip=without_cushion)
def compared_hours(context: StepContext) -> Relation:
    queries = []
    for number, share in enumerate(_shares(context)):
        context.define("ucap/assessment_hours", f"tightest_{number}", share=share)
        queries.append(f"select *, {share!r}::double as assessment_share from tightest_{number}")
    return context.sql(" union all ".join(queries))


@_of_each_year(tables.AssessmentHoursByHour, inputs=["supply_cushion", "compared_hours"])
def assessment_hours_by_hour(context: StepContext) -> Relation:
    context.view("stats/marked_hours")
    return context.select("stats/assessment_hours_by_hour")


@_of_each_year(tables.AssessmentHoursPerDay, inputs=["supply_cushion", "compared_hours"])
def assessment_hours_per_day(context: StepContext) -> Relation:
    context.view("stats/marked_hours")
    return context.select("stats/assessment_hours_per_day")


@_of_each_year(tables.AssessmentWindows, inputs=["supply_cushion", "compared_hours"])
def assessment_windows(context: StepContext) -> Relation:
    context.view("stats/marked_hours")
    return context.select("stats/assessment_windows")


@_of_each_year(tables.FleetSaaf, inputs=["seasonal_availability", "resource_periods"], skip=without_wsaaf)
def fleet_saaf(context: StepContext) -> Relation:
    return context.select("stats/fleet_saaf")


@_of_list(tables.FleetWsaaf, inputs=["availability_factors", "resource_months"], skip=without_wsaaf)
def fleet_wsaaf(context: StepContext) -> Relation:
    context.view("stats/listed_fleet")
    return context.select("stats/fleet_wsaaf")


@_of_list(
    tables.ResourceWsaafSensitivity,
    inputs=["compared_hours", "hourly_unavailability", "resource_months", *UNAVAILABILITY_INPUTS],
)
def resource_wsaaf_sensitivity(context: StepContext) -> Relation:
    """Runs the list's own SQL once, with each share of each season standing in for a season."""
    years = assessment_years(context)
    # A smaller share's hours lie among a larger one's, so the largest has the unavailability of all.
    if max(_shares(context)) == context.rule("ucap.assessment_share"):
        context.rename("hourly_unavailability", "unavailability")
    else:
        define_unavailability(context, years, "select distinct assessment_year, season, hour_start from compared_hours")
    context.define("stats/variants")
    context.view("stats/variant_hours", "assessment_hours")
    context.view("stats/variant_unavailability", "hourly_unavailability")
    context.define("ucap/seasonal_availability", min_share=context.rule("ucap.min_observed_share"))
    define_weighted_terms(
        context,
        "select distinct resource_id as series, variant as season from resource_months join variants using (season)",
        "select resource_id as series, saaf as factor, * from seasonal_availability where counted",
    )
    context.view("ucap/availability_terms", year=context.year)
    context.view("ucap/availability_factors")
    return context.select("stats/resource_wsaaf_sensitivity")


@_of_list(tables.WsaafSensitivity, inputs=["resource_wsaaf_sensitivity", "resource_months"])
def wsaaf_sensitivity(context: StepContext) -> Relation:
    context.view("stats/listed_fleet")
    return context.select("stats/wsaaf_sensitivity")
