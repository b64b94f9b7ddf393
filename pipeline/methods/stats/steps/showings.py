"""The showings of the list's year, converted from deliverable QC to UCAP."""

from functools import partial

from firmcap.pipeline.core.context import StepContext
from firmcap.pipeline.core.database import Relation
from firmcap.pipeline.core.steps import Context, step
from firmcap.pipeline.methods.position.days import define_lse_days
from firmcap.schemas.stats import showings as tables


def _without_showings(context: Context) -> str | None:
    return None if context.has("showings") else "the showings feed has no files"


_table = partial(step, product="nqc", skip=_without_showings, export=True)


@_table(tables.ConvertedShowings, inputs=["showings", "counted_showings"])
def converted_showings(context: StepContext) -> Relation:
    if context.rule("position.summary") == "mean_shown":
        return context.select("stats/mean_showings")
    define_lse_days(context)
    return context.sql("select *, counted_mw as ucap_mw from month_showings where availability_factor is not null")


@_table(tables.ShowingSummary, inputs=["converted_showings"])
def showing_summary(context: StepContext) -> Relation:
    return context.select("stats/showing_summary")


@_table(tables.ShowingSummaryByLse, inputs=["converted_showings"])
def showing_summary_by_lse(context: StepContext) -> Relation:
    return context.select("stats/showing_summary_by_lse")
