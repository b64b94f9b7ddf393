"""The supply cushion and its tightest hours."""

from firmcap.pipeline.core.clock import calendar
from firmcap.pipeline.core.context import StepContext
from firmcap.pipeline.core.database import Relation
from firmcap.pipeline.core.errors import FirmcapError
from firmcap.pipeline.core.steps import step
from firmcap.pipeline.methods.fleet.matching import match_to_fleet
from firmcap.pipeline.methods.outages.hours import define_outage_hours
from firmcap.pipeline.methods.ucap.coverage import require_coverage
from firmcap.pipeline.methods.ucap.history import assessment_years, without_cushion
from firmcap.pipeline.methods.ucap.odd_days import warn_of_excess_showings, warn_of_odd_days
from firmcap.pipeline.methods.ucap.shown import SHOWN_INPUTS, define_shown_days
from firmcap.schemas.ucap.cushion import AssessmentHours, SupplyCushion, SystemHours


@step(
    SystemHours,
    inputs=[*SHOWN_INPUTS, "covered_days", "system_load", "reserves"],
    years=assessment_years,
    skip=without_cushion,
)
def system_hours(context: StepContext) -> Relation:
    define_shown_days(context, context.year)
    if context.rule("cushion.showings") == "showings":
        match_to_fleet(context, "showings")
        warn_of_excess_showings(context)
    context.need("system_load", "for the supply cushion")
    share = context.rule("cushion.reserve_share_of_load")
    if share is None:
        context.need("reserves", "for the supply cushion", instead="set cushion.reserve_share_of_load = 0.06")
    context.view("ucap/readings", reserve_share=share)
    context.define("ucap/series_hours")
    context.define("ucap/system_hours", "hours")
    warn_of_odd_days(context)
    return context.sql("from hours")


@step(
    SupplyCushion,
    inputs=["system_hours", "outage_segments", *SHOWN_INPUTS],
    product="nqc",
    years=assessment_years,
    skip=without_cushion,
    export=True,
)
def supply_cushion(context: StepContext) -> Relation:
    define_shown_days(context, context.year)
    shown = "select resource_id from resource_periods where fuel not in ('wind', 'solar')"
    define_outage_hours(
        context, f"from outage_segments where resource_id in ({shown})", *calendar.assessment_span(context.year)
    )
    return context.select("ucap/supply_cushion", full=context.rule("cushion.outage_basis") == "full")


@step(
    AssessmentHours,
    inputs=["system_hours", "supply_cushion"],
    product="nqc",
    years=assessment_years,
    skip=without_cushion,
    export=True,
)
def assessment_hours(context: StepContext) -> Relation:
    require_coverage(context)
    share = context.rule("ucap.assessment_share")
    context.define("ucap/assessment_hours", "tightest", share=share)
    if context.sql("from supply_cushion anti join tightest using (season) limit 1").fetchall():
        raise FirmcapError(f"ucap.assessment_share = {share} leaves a season of {context.year} no hour. Raise it.")
    return context.sql("from tightest")
