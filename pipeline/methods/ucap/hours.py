"""The choice of assessment hours, by the rule ucap.hours."""

import polars as pl

from firmcap.pipeline.core.clock import calendar
from firmcap.pipeline.core.context import StepContext
from firmcap.pipeline.core.dated import warn_if_unchecked


def define_chosen_hours(context: StepContext, share: float) -> None:
    """Makes `chosen_hours` readable, with the columns of `assessment_hours`. It checks nothing.

    It takes the tightest `share` of each season in `supply_cushion`, or else the usable `system_hours` that are
    selected in `given_hours`, or are AAH.
    """
    if context.rule("ucap.hours") == "cushion":
        context.define("ucap/assessment_hours", "chosen_hours", share=share)
        return
    if context.rule("ucap.hours") == "given":
        context.alias("named_hours", "from given_hours where selected")
    else:
        hours, day = context.sql("from system_hours").pl(), pl.col("trade_date").dt
        dated = hours.with_columns(year=day.year(), month=day.month())
        warn_if_unchecked(context, "aah.windows", max(dated["year"], default=0))
        context.register("named_hours", dated.filter(calendar.in_windows(context.rule("aah.windows"))))
    context.define("ucap/chosen_hours")
