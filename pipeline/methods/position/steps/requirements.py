"""The 24 hours against which each LSE, and the whole fleet, is tested."""

from firmcap.pipeline.core.clock import calendar
from firmcap.pipeline.core.context import StepContext
from firmcap.pipeline.core.database import Relation
from firmcap.pipeline.core.errors import FirmcapError
from firmcap.pipeline.core.steps import step
from firmcap.pipeline.methods.position.forecasts import find_forecast_problems
from firmcap.pipeline.methods.position.scope import past_year, without_feed, without_fleet
from firmcap.pipeline.methods.qc.percentile import define_sas_percentile
from firmcap.schemas import position as tables


@step(tables.LseRequirements, inputs=["lse_forecast"], skip=lambda context: without_feed(context, "lse_forecast"))
def lse_requirements(context: StepContext) -> Relation:
    if problems := find_forecast_problems(context, context.year):
        raise FirmcapError("\n".join(problems))
    margin = context.rule("position.reserve_margin")
    return context.select("position/lse_requirements", year=context.year, margin=margin)


@step(tables.FleetDays, inputs=["system_load"], skip=without_fleet)
def fleet_days(context: StepContext) -> Relation:
    past = past_year(context)
    define_sas_percentile(context)
    context.register("calendar", calendar.hours(*calendar.calendar_span(past)))
    context.view("position/system_readings", "readings", past_year=past)
    context.define("ucap/series_hours")
    margin, exceedance = context.rule("position.reserve_margin"), context.rule("position.exceedance")
    context.define("position/fleet_days", "days", year=context.year, margin=margin, exceedance=exceedance)
    covered = dict(context.sql("select month, min(covered_share) from days group by month").fetchall())
    if covered and (absent := set(range(1, 13)) - covered.keys()):
        context.warn(
            f"The fleet has no position in {calendar.describe_months(context.year, absent)}: system_load lacks a "
            f"whole day of load, or some hour's wind or solar, in {calendar.describe_months(past, absent)}."
        )
    least = context.rule("coverage.min_share")
    if thin := [month for month, share in covered.items() if share < least]:
        context.warn(
            f"system_load covers under {least:.0%} of the days of {calendar.describe_months(past, thin)}, "
            "so the fleet's position may miss the peak day there."
        )
    return context.sql("from days")
