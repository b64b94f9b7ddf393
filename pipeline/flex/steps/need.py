"""Ramps, the need with its categories, and the must-offer window."""

import polars as pl

from firmcap.pipeline.clock.calendar import describe_months, in_windows
from firmcap.pipeline.database import Relation
from firmcap.pipeline.engine.registry import step
from firmcap.pipeline.engine.run import Run
from firmcap.pipeline.errors import FirmcapError
from firmcap.pipeline.flex.steps.lses import no_allocation
from firmcap.pipeline.flex.steps.net_load import define_forecast_hours
from firmcap.pipeline.flex.years import padded_hours
from firmcap.schemas.flex.need import (
    FlexCategories,
    FlexDailyRamps,
    FlexMonthlyRamps,
    FlexMustOffer,
    FlexNeed,
    FlexStartHours,
)


@step(FlexDailyRamps, inputs=["flex_net_load"], product="flex", export=True)
def flex_daily_ramps(run: Run) -> Relation:
    run.alias("net_load", "from flex_net_load")
    return run.select("flex/flex_daily_ramps", year=run.year)


@step(FlexMonthlyRamps, inputs=["flex_daily_ramps", "flex_net_load", "load_forecast"], product="flex", export=True)
def flex_monthly_ramps(run: Run) -> pl.DataFrame:
    define_forecast_hours(run)
    ramps: pl.DataFrame = run.select(
        "flex/flex_monthly_ramps",
        summer_months=run.rule("flex.summer_months"),
        super_peak_share=run.rule("flex.super_peak_share"),
    ).pl()
    if without := set(run.rule("flex.months")) - set(ramps.filter(forecast_year=run.year)["month"]):
        raise FirmcapError(
            f"No ramp can be measured in {describe_months(run.year, without)}: no two intervals "
            "three hours apart both have a net load. Add the data, or narrow flex.months."
        )
    _warn_of_doubtful_ramps(run, ramps)
    return ramps


@step(FlexCategories, inputs=["flex_monthly_ramps"], product="flex", export=True)
def flex_categories(run: Run) -> Relation:
    summer, studied = set(run.rule("flex.summer_months")), set(run.rule("flex.months"))
    for name, months in (("summer", summer), ("non-summer", set(range(1, 13)) - summer)):
        if months & studied and months - studied:
            run.warn(
                f"The {name} category shares rest on {len(months & studied)} "
                f"of the season's {len(months)} months: "
                f"flex.months leaves out {describe_months(run.year, months - studied)}."
            )
    return run.select("flex/flex_categories", super_peak_share=run.rule("flex.super_peak_share"))


@step(FlexNeed, inputs=["flex_monthly_ramps", "flex_categories"], product="flex", export=True)
def flex_need(run: Run) -> Relation:
    if reason := no_allocation(run):
        run.warn(f"The flexible capacity need has no allocation: {reason}.")
    rules = {name: run.rule(f"flex.{name}") for name in ("mssc_mw", "reserve_share", "epsilon_mw")}
    return run.select("flex/flex_need", **rules)


@step(FlexStartHours, inputs=["flex_daily_ramps"], product="flex", export=True)
def flex_start_hours(run: Run) -> Relation:
    run.register("calendar", padded_hours(run.year, run.rule("flex.months")))
    return run.select("flex/flex_start_hours")


@step(FlexMustOffer, inputs=["flex_daily_ramps"], product="flex", export=True)
def flex_must_offer(run: Run) -> Relation:
    months, adopted = run.rule("flex.months"), in_windows(run.rule("flex.must_offer_windows"))
    run.register("calendar", padded_hours(run.year, months).drop("season").with_columns(adopted=adopted))
    return run.select(
        "flex/flex_must_offer",
        year=run.year,
        months=months,
        summer_months=run.rule("flex.summer_months"),
        hours=run.rule("flex.must_offer_hours"),
    )


def _warn_of_doubtful_ramps(run: Run, ramps: pl.DataFrame) -> None:
    run.register("monthly_ramps", ramps)
    doubts = run.select("flex/doubtful_ramps", year=run.year, spike_mw=run.rule("flex.spike_mw")).pl()
    if months := describe_months(run.year, doubts.filter("jumps")["month"]):
        run.warn(
            f"The need of {months} rests on a ramp in which net load jumps by more than flex.spike_mw "
            "in one interval. Check that day's data; blank out values that are false."
        )
    if run.rule("flex.load") == "scaled" and (months := describe_months(run.year, doubts.filter("has_hole")["month"])):
        run.warn(
            f"The need of {months} rests on a ramp that starts or ends in an hour with missing load. That hour is "
            "scaled by the mean of the rest, which can stretch the ramp. Fill the gap, or blank out the whole hour."
        )
