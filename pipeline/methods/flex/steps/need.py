"""Ramps, the need with its categories, and the must-offer window."""

import polars as pl

from firmcap.pipeline.core.clock.calendar import describe_months, in_windows
from firmcap.pipeline.core.context import StepContext
from firmcap.pipeline.core.database import Relation
from firmcap.pipeline.core.dated import warn_if_unchecked
from firmcap.pipeline.core.errors import FirmcapError
from firmcap.pipeline.core.steps import step
from firmcap.pipeline.methods.flex.steps.lses import why_no_allocation
from firmcap.pipeline.methods.flex.steps.net_load import define_forecast_hours
from firmcap.pipeline.methods.flex.years import padded_hours
from firmcap.schemas.flex.need import (
    FlexCategories,
    FlexDailyRamps,
    FlexMonthlyRamps,
    FlexMustOffer,
    FlexNeed,
    FlexStartHours,
)


@step(FlexDailyRamps, inputs=["flex_net_load"], product="flex", export=True)
def flex_daily_ramps(context: StepContext) -> Relation:
    context.alias("net_load", "from flex_net_load")
    return context.select("flex/flex_daily_ramps", year=context.year)


@step(FlexMonthlyRamps, inputs=["flex_daily_ramps", "flex_net_load", "load_forecast"], product="flex", export=True)
def flex_monthly_ramps(context: StepContext) -> pl.DataFrame:
    define_forecast_hours(context)
    ramps: pl.DataFrame = context.select(
        "flex/flex_monthly_ramps",
        summer_months=context.rule("flex.summer_months"),
        super_peak_share=context.rule("flex.super_peak_share"),
    ).pl()
    if without := set(context.rule("flex.months")) - set(ramps.filter(forecast_year=context.year)["month"]):
        raise FirmcapError(
            f"No ramp can be measured in {describe_months(context.year, without)}: no two intervals "
            "three hours apart both have a net load. Add the data, or narrow flex.months."
        )
    _warn_of_doubtful_ramps(context, ramps)
    return ramps


@step(FlexCategories, inputs=["flex_monthly_ramps"], product="flex", export=True)
def flex_categories(context: StepContext) -> Relation:
    summer, studied = set(context.rule("flex.summer_months")), set(context.rule("flex.months"))
    for name, months in (("summer", summer), ("non-summer", set(range(1, 13)) - summer)):
        if months & studied and months - studied:
            context.warn(
                f"The {name} category shares rest on {len(months & studied)} "
                f"of the season's {len(months)} months: "
                f"flex.months leaves out {describe_months(context.year, months - studied)}."
            )
    return context.select("flex/flex_categories", super_peak_share=context.rule("flex.super_peak_share"))


@step(FlexNeed, inputs=["flex_monthly_ramps", "flex_categories"], product="flex", export=True)
def flex_need(context: StepContext) -> Relation:
    if reason := why_no_allocation(context):
        context.warn(f"The flexible capacity need has no allocation: {reason}.")
    rules = {name: context.rule(f"flex.{name}") for name in ("mssc_mw", "reserve_share", "epsilon_mw")}
    return context.select("flex/flex_need", **rules)


@step(FlexStartHours, inputs=["flex_daily_ramps"], product="flex", export=True)
def flex_start_hours(context: StepContext) -> Relation:
    context.register("calendar", padded_hours(context.year, context.rule("flex.months")))
    return context.select("flex/flex_start_hours")


@step(FlexMustOffer, inputs=["flex_daily_ramps"], product="flex", export=True)
def flex_must_offer(context: StepContext) -> Relation:
    warn_if_unchecked(context, "flex.must_offer_windows", context.year)
    months, adopted = context.rule("flex.months"), in_windows(context.rule("flex.must_offer_windows"))
    context.register("calendar", padded_hours(context.year, months).drop("season").with_columns(adopted=adopted))
    return context.select(
        "flex/flex_must_offer",
        year=context.year,
        months=months,
        summer_months=context.rule("flex.summer_months"),
        hours=context.rule("flex.must_offer_hours"),
    )


def _warn_of_doubtful_ramps(context: StepContext, ramps: pl.DataFrame) -> None:
    context.register("monthly_ramps", ramps)
    doubts = context.select("flex/doubtful_ramps", year=context.year, spike_mw=context.rule("flex.spike_mw")).pl()
    if months := describe_months(context.year, doubts.filter("jumps")["month"]):
        context.warn(
            f"The need of {months} rests on a ramp in which net load jumps by more than flex.spike_mw "
            "in one interval. Check that day's data; blank out values that are false."
        )
    months = describe_months(context.year, doubts.filter("has_hole")["month"])
    if months and context.rule("flex.load") == "scaled":
        context.warn(
            f"The need of {months} rests on a ramp that starts or ends in an hour with missing load. That hour is "
            "scaled by the mean of the rest, which can stretch the ramp. Fill the gap, or blank out the whole hour."
        )
