"""The showings of the list's year, converted from deliverable QC to UCAP."""

from functools import partial

from firmcap.pipeline.core.clock import calendar
from firmcap.pipeline.core.context import StepContext
from firmcap.pipeline.core.database import Relation
from firmcap.pipeline.core.errors import some
from firmcap.pipeline.core.steps import Context, step
from firmcap.schemas.stats import showings as tables


def _without_showings(context: Context) -> str | None:
    return None if context.has("showings") else "the showings feed has no files"


_table = partial(step, product="nqc", skip=_without_showings, export=True)


@_table(tables.ConvertedShowings, inputs=["showings", "nqc_list"])
def converted_showings(context: StepContext) -> Relation:
    context.register("months", calendar.months(context.year))
    context.define("stats/converted_showings", "converted")
    if lacking := _resources(context, "count(ucap_mw) = 0"):
        context.warn(f"Showings for {context.year} of resources with no NQC in the month are not converted: {lacking}.")
    if above := _resources(context, "sum(shown_mw) > any_value(dqc_mw) + 0.01"):
        context.warn(
            f"Showings for {context.year} are above the DQC of these resources, and are converted whole: {above}."
        )
    return context.sql("from converted where ucap_mw is not null")


def _resources(context: StepContext, in_some_month: str) -> str:
    query = f"select distinct resource_id from converted group by resource_id, month having {in_some_month}"
    return some(sorted(name for (name,) in context.sql(query).fetchall()))


@_table(tables.ShowingSummary, inputs=["converted_showings"])
def showing_summary(context: StepContext) -> Relation:
    return context.select("stats/showing_summary")


@_table(tables.ShowingSummaryByLse, inputs=["converted_showings"])
def showing_summary_by_lse(context: StepContext) -> Relation:
    return context.select("stats/showing_summary_by_lse")
