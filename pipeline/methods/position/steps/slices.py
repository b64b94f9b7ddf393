"""Slice of day: what each resource gives in each hour, and the stack with its storage placed."""

import numpy as np
import polars as pl

from firmcap.pipeline.core.clock import calendar
from firmcap.pipeline.core.context import StepContext
from firmcap.pipeline.core.database import Relation
from firmcap.pipeline.core.dated import warn_if_unchecked
from firmcap.pipeline.core.errors import FirmcapError, some
from firmcap.pipeline.core.steps import step
from firmcap.pipeline.methods.fleet.ids import ids
from firmcap.pipeline.methods.position import FLEET
from firmcap.pipeline.methods.position.days import define_lse_days
from firmcap.pipeline.methods.position.forecasts import describe_hours
from firmcap.pipeline.methods.position.scope import turned_off, without_lse_slices
from firmcap.pipeline.methods.qc.hours import meter_span
from firmcap.pipeline.methods.qc.percentile import define_sas_percentile
from firmcap.schemas import position as tables

_MOST_NAMED = 10
# An exceedance of fewer values than this, about three weeks' worth, says little.
_FEWEST_METERED_HOURS = 20


@step(
    tables.ResourceProfiles,
    inputs=["resource_months", "resource_periods", "ver_profiles", "meter"],
    skip=without_lse_slices,
)
def resource_profiles(context: StepContext) -> Relation:
    context.define("position/given_profiles")
    for own, profiled in context.select("position/near_regions").fetchall():
        context.warn(
            f"The region {own!r} has no rows in ver_profiles, but {profiled!r} has. If they are one, spell it one way."
        )
    first, last = meter_span(context)
    define_sas_percentile(context)
    context.register("calendar", calendar.hours(first, last))
    exceedance = context.rule("position.exceedance")
    context.define("position/meter_profiles", first_day=first, last_day=last, exceedance=exceedance)
    above = "from meter_profiles where metered_mw > $ratio * largest_pmax_mw"
    if resources := ids(context, above, ratio=context.rule("qc.max_output_ratio")):
        raise FirmcapError(
            f"The meter data of {some(resources)} is far above Pmax, and gives no profile. The likely cause is kWh "
            "sent as MWh: give the file its unit under [[inputs.files]], or correct the values or the Pmax."
        )
    return context.select("position/resource_profiles")


@step(
    tables.SliceResources,
    inputs=[
        *("showings", "counted_showings", "lse_requirements", "fleet_days"),
        *("nqc_list", "resource_months", "resource_profiles"),
    ],
    skip=lambda context: turned_off(context, "slice"),
)
def slice_resources(context: StepContext) -> Relation:
    define_lse_days(context)
    _refuse_profile_gaps(context)
    hours, efficiency = context.rule("position.storage_hours"), context.rule("position.efficiency")
    context.define("position/slice_resources", "held", fleet=FLEET, storage_hours=hours, efficiency=efficiency)
    thin = "from held join resource_profiles using (month, resource_id) where metered_hours < $fewest"
    if resources := ids(context, thin, fewest=_FEWEST_METERED_HOURS):
        context.warn(
            f"Some hourly factors of these resources rest on fewer than {_FEWEST_METERED_HOURS} days of meter data: "
            f"{some(resources)}. Add meter data, or give their fuel a profile in inputs/ver_profiles/."
        )
    return context.sql("from held")


@step(
    tables.SliceStack,
    inputs=["lse_requirements", "fleet_days", "slice_resources", "resource_profiles"],
    skip=lambda context: turned_off(context, "slice"),
    product="position",
    export=True,
)
def slice_stack(context: StepContext) -> pl.DataFrame:
    from firmcap.pipeline.methods.position.dispatch import place_storage

    day = pl.DataFrame({"hour_ending": range(1, 25)}).join(calendar.months(context.year), how="cross")
    context.register("assessed_hours", day.with_columns(assessed=calendar.in_windows(context.rule("aah.windows"))))
    if ids(context, "from slice_resources where role = 'demand_response'"):
        warn_if_unchecked(context, "aah.windows", context.year)
    stack: pl.DataFrame = context.select("position/slice_supply", fleet=FLEET).pl()
    batteries = context.select("position/batteries").pl().partition_by("month", "lse", as_dict=True, include_key=False)
    surplus = pl.col("firm_mw") + pl.col("wind_mw") + pl.col("solar_mw") - pl.col("required_mw")
    days = stack.select(surplus).to_numpy().reshape(-1, 24)
    placed = [
        place_storage(hours, *(batteries[key].to_numpy().T if key in batteries else np.empty((3, 0))))
        for key, hours in zip(stack.select("month", "lse").gather_every(24).rows(), days, strict=True)
    ]
    solved = pl.DataFrame(
        [(one.position_mw, one.binding, one.charging_mwh, one.discharge_mw.tolist()) for one in placed],
        {"position_mw": pl.Float64, "binding": pl.String, "charging_mwh": pl.Float64, "storage_mw": pl.List(float)},
        orient="row",
    )
    spare = (surplus + pl.col("storage_mw") - pl.col("position_mw")).round(9).clip(0)
    share = (spare / spare.sum().over("month", "lse")).fill_nan(0)
    return (
        stack.hstack(solved.explode("storage_mw"))
        .with_columns(spare_mw=spare, charging_mw=share * pl.col("charging_mwh"))
        # Adding 0 turns the solver's −0 into 0.
        .with_columns(pl.col("position_mw", "storage_mw", "charging_mw").round(9) + 0.0)
    )


def _refuse_profile_gaps(context: StepContext) -> None:
    gaps = context.select("position/profile_gaps").fetchall()
    if not gaps:
        return
    first, last = meter_span(context)
    problems = [
        f"{file}, line {line}, column resource_id: {resource} is shown for {context.year}-{month:02}, but has neither "
        f"a profile nor meter data for {describe_hours(hours)} of that month. Give {fuel} a factor for each hour in "
        f"inputs/ver_profiles/ (0 where it gives nothing), or add its meter data of {first.year} to {last.year}."
        for file, line, resource, fuel, month, hours in gaps[:_MOST_NAMED]
    ]
    if others := [gap[2] for gap in gaps[_MOST_NAMED:]]:
        problems.append(f"The same holds for {some(others)}.")
    raise FirmcapError("\n".join(problems))
