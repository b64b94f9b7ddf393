"""Splitting the need among load-serving entities, and summing it by regulator."""

import polars as pl

from firmcap.pipeline.core.clock.calendar import describe_months
from firmcap.pipeline.core.context import StepContext
from firmcap.pipeline.core.database import Relation
from firmcap.pipeline.core.errors import FirmcapError, some
from firmcap.pipeline.core.numbers import number
from firmcap.pipeline.core.steps import step
from firmcap.pipeline.methods.flex.steps.lses import why_no_allocation
from firmcap.schemas.flex.allocation import FlexAllocations, FlexLseAllocations

_START, _END = pl.col("start_mw").sum(), pl.col("end_mw").sum()
# What each formula divides by.
_DIVISORS = {
    "2020": ("load", _START + _END),
    "2014": ("change in load", _END - _START),
    "2017": ("load at one end of the ramp", pl.min_horizontal(_START.abs(), _END.abs())),
    "cdwr": ("load", _START + _END),
}


@step(
    FlexLseAllocations,
    inputs=["flex_need", "flex_monthly_ramps", "flex_lse_shares", "flex_lse_load"],
    skip=why_no_allocation,
    product="flex",
    export=True,
)
def flex_lse_allocations(context: StepContext) -> pl.DataFrame:
    formula = context.rule("flex.load_formula")
    what, divisor = _DIVISORS[formula]
    divisors = context.sql("from flex_lse_load").pl().group_by("month").agg(mw=divisor.round(6))
    if zero := divisors.filter(mw=0)["month"].to_list():
        raise FirmcapError(
            f"The {formula} load formula divides by the LSEs' base-year {what}, which is zero for "
            f"{describe_months(context.year, zero)}. Check lse_load, or choose another flex.load_formula."
        )
    if negative := divisors.filter(pl.col("mw") < 0)["month"].to_list():
        context.warn(
            f"The {formula} load formula is unstable in {describe_months(context.year, negative)}: "
            f"it divides by the LSEs' base-year {what}, which is negative."
        )
    parts: pl.DataFrame = context.select("flex/flex_lse_allocations", formula=formula).pl()
    if formula == "cdwr":
        _warn_of_shortfall(context, parts)
    return parts


@step(
    FlexAllocations,
    inputs=["flex_lse_allocations", "flex_monthly_ramps", "flex_categories"],
    product="flex",
    skip=why_no_allocation,
    export=True,
)
def flex_allocations(context: StepContext) -> Relation:
    return context.select("flex/flex_allocations")


def _warn_of_shortfall(context: StepContext, parts: pl.DataFrame) -> None:
    need = context.sql("select month, need_mw from flex_need where forecast_year = study_year").pl()
    totals = parts.group_by("month").agg(pl.col("total_mw").sum()).join(need, on="month").sort("month")
    short = totals.select("month", mw=pl.col("need_mw") - pl.col("total_mw")).filter(pl.col("mw") >= 0.005)
    if short.height:
        listed = some([f"{number(mw, ',.2f')} MW in {context.year}-{month:02}" for month, mw in short.rows()], 12)
        context.warn(f"CDWR's load formula allocates no growth in the load ramp, and so leaves unallocated {listed}.")
