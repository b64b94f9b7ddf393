"""The odds of a tight hour, and the expected cost of a day out."""

from firmcap.pipeline.core.clock import calendar
from firmcap.pipeline.core.context import StepContext
from firmcap.pipeline.core.database import Relation
from firmcap.pipeline.core.steps import step
from firmcap.pipeline.methods.odds.hours import define_hour_odds
from firmcap.pipeline.methods.ucap.history import newest_year, without_wsaaf
from firmcap.schemas.odds import DayOutCosts, TightHourOdds


@step(TightHourOdds, inputs=["system_hours", "assessment_hours"], product="nqc", skip=without_wsaaf, export=True)
def tight_hour_odds(context: StepContext) -> Relation:
    context.register("months", calendar.months(context.year))
    return context.select("odds/tight_hour_odds", year=context.year, share=context.rule("ucap.assessment_share"))


@step(DayOutCosts, inputs=["tight_hour_odds"], product="nqc", skip=without_wsaaf)
def day_out_costs(context: StepContext) -> Relation:
    coming = newest_year(context) + 1
    define_hour_odds(context, coming, coming)
    return context.select("odds/day_out_costs", year=context.year)
