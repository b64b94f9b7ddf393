"""The statistics that rest on the supply cushion, and so come with the NQC list."""

from functools import partial

from firmcap.pipeline.database import Relation
from firmcap.pipeline.engine.registry import step
from firmcap.pipeline.engine.run import Run
from firmcap.pipeline.qc.percentile import define_sas_percentile
from firmcap.pipeline.ucap.history import assessment_years, define_weighted_terms, without_cushion
from firmcap.pipeline.ucap.unavailability import UNAVAILABILITY_INPUTS, define_unavailability
from firmcap.schemas.stats import cushion as tables

_of_list = partial(step, product="nqc", skip=without_cushion, export=True)
_of_each_year = partial(_of_list, years=assessment_years)


def _percentiles(run: Run, period: str) -> Relation:
    define_sas_percentile(run)
    run.alias("cushions", f"select {period} as period, cushion_mw from supply_cushion")
    return run.select("stats/cushion_percentiles")


@_of_list(tables.CushionByMonth, inputs=["supply_cushion"])
def cushion_by_month(run: Run) -> Relation:
    return _percentiles(run, "month(trade_date)").project(f"{run.year} as compliance_year, period as month, *")


@_of_each_year(tables.CushionBySeason, inputs=["supply_cushion"])
def cushion_by_season(run: Run) -> Relation:
    return _percentiles(run, "season").project(f"{run.year} as assessment_year, period as season, *")


def _shares(run: Run) -> list[float]:
    return sorted({*run.rule("stats.assessment_shares"), run.rule("ucap.assessment_share")})


@step(tables.ComparedHours, inputs=["supply_cushion"], years=assessment_years, skip=without_cushion)
def compared_hours(run: Run) -> Relation:
    queries = []
    for number, share in enumerate(_shares(run)):
        run.define("ucap/assessment_hours", f"tightest_{number}", share=share)
        queries.append(f"select *, {share!r}::double as assessment_share from tightest_{number}")
    return run.sql(" union all ".join(queries))


@_of_each_year(tables.AssessmentHoursByHour, inputs=["supply_cushion", "compared_hours"])
def assessment_hours_by_hour(run: Run) -> Relation:
    run.view("stats/marked_hours")
    return run.select("stats/assessment_hours_by_hour")


@_of_each_year(tables.AssessmentHoursPerDay, inputs=["supply_cushion", "compared_hours"])
def assessment_hours_per_day(run: Run) -> Relation:
    run.view("stats/marked_hours")
    return run.select("stats/assessment_hours_per_day")


@_of_each_year(tables.AssessmentWindows, inputs=["supply_cushion", "compared_hours"])
def assessment_windows(run: Run) -> Relation:
    run.view("stats/marked_hours")
    return run.select("stats/assessment_windows")


@_of_each_year(tables.FleetSaaf, inputs=["seasonal_availability", "resource_periods"])
def fleet_saaf(run: Run) -> Relation:
    return run.select("stats/fleet_saaf")


@_of_list(tables.FleetWsaaf, inputs=["availability_factors", "resource_months"])
def fleet_wsaaf(run: Run) -> Relation:
    run.view("stats/listed_fleet")
    return run.select("stats/fleet_wsaaf")


@_of_list(
    tables.WsaafSensitivity,
    inputs=["compared_hours", "hourly_unavailability", "resource_months", *UNAVAILABILITY_INPUTS],
)
def wsaaf_sensitivity(run: Run) -> Relation:
    """Runs the list's own SQL once, with each share of each season standing in for a season."""
    years = assessment_years(run)
    # A smaller share's hours lie among a larger one's, so the largest has the unavailability of all.
    if max(_shares(run)) == run.rule("ucap.assessment_share"):
        run.use("hourly_unavailability", years, name="unavailability")
    else:
        define_unavailability(run, years, "select distinct assessment_year, season, hour_start from compared_hours")
    run.define("stats/variants")
    run.view("stats/variant_hours", "assessment_hours")
    run.view("stats/variant_unavailability", "hourly_unavailability")
    run.define("ucap/seasonal_availability", min_share=run.rule("ucap.min_observed_share"))
    run.view("stats/listed_fleet")
    define_weighted_terms(
        run,
        "select resource_id as series, variant as season from listed_fleet join variants using (season)",
        "select resource_id as series, saaf as factor, * from seasonal_availability where counted",
    )
    run.view("ucap/availability_terms", year=run.year)
    run.view("ucap/availability_factors")
    return run.select("stats/wsaaf_sensitivity")
