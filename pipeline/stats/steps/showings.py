"""The showings of the list's year, converted from deliverable QC to UCAP."""

from functools import partial

from firmcap.pipeline.clock import calendar
from firmcap.pipeline.database import Relation
from firmcap.pipeline.engine.registry import Context, step
from firmcap.pipeline.engine.run import Run
from firmcap.pipeline.errors import some
from firmcap.schemas.stats import showings as tables


def _without_showings(context: Context) -> str | None:
    return None if context.has("showings") else "the showings feed has no files"


_table = partial(step, product="nqc", skip=_without_showings, export=True)


@_table(tables.ConvertedShowings, inputs=["showings", "nqc_list"])
def converted_showings(run: Run) -> Relation:
    run.register("months", calendar.months(run.year))
    run.define("stats/converted_showings", "converted")
    if lacking := _resources(run, "count(ucap_mw) = 0"):
        run.warn(f"Showings for {run.year} of resources with no NQC in the month are not converted: {lacking}.")
    if above := _resources(run, "sum(shown_mw) > any_value(dqc_mw) + 0.01"):
        run.warn(f"Showings for {run.year} are above the DQC of these resources, and are converted whole: {above}.")
    return run.sql("from converted where ucap_mw is not null")


def _resources(run: Run, in_some_month: str) -> str:
    query = f"select distinct resource_id from converted group by resource_id, month having {in_some_month}"
    return some(sorted(name for (name,) in run.sql(query).fetchall()))


@_table(tables.ShowingSummary, inputs=["converted_showings"])
def showing_summary(run: Run) -> Relation:
    return run.select("stats/showing_summary")


@_table(tables.ShowingSummaryByLse, inputs=["converted_showings"])
def showing_summary_by_lse(run: Run) -> Relation:
    return run.select("stats/showing_summary_by_lse")
