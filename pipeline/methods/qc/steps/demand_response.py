"""Demand response: load impacts over the measurement hours, grossed up for losses."""

import polars as pl

from firmcap.pipeline.core.clock import calendar
from firmcap.pipeline.core.context import StepContext
from firmcap.pipeline.core.database import Relation
from firmcap.pipeline.core.errors import FirmcapError, some, suggestion
from firmcap.pipeline.core.steps import step
from firmcap.pipeline.methods.fleet.ids import ids
from firmcap.pipeline.methods.fleet.matching import match_to_fleet
from firmcap.pipeline.methods.qc.methods import define_methods, resources_by, skip_if_declared
from firmcap.schemas.qc import DemandResponseQc


@step(
    DemandResponseQc,
    inputs=["resource_periods", "resource_months", "elcc", "adjustments", "load_impacts", "loss_factors"],
    skip=skip_if_declared,
    product="nqc",
    export=True,
)
def demand_response_qc(context: StepContext) -> Relation:
    define_methods(context)
    _ask_for_feeds(context)
    match_to_fleet(context, "load_impacts")
    context.register("measured", _list_measurement_hours(context))
    context.define("qc/measured_impacts", year=context.year)
    _refuse_unbalanced_parts(context)
    rate = context.rule("qc.transmission_loss_rate")
    return context.select("qc/demand_response_qc", year=context.year, transmission_loss_rate=rate)


def _ask_for_feeds(context: StepContext) -> None:
    programs = resources_by(context, "load_impacts")
    for feed in ("load_impacts", "loss_factors") if programs else ():
        if context.rule("qc.require_load_impacts"):
            context.need(feed, "for the QC of demand response", programs, "set qc.require_load_impacts = false")
        elif not context.records(feed)[0].rows:
            context.warn(
                f"The {feed} feed has no rows, so this demand response has no QC: {some(programs)}. "
                f"Put its files in inputs/{feed}/."
            )


def _list_measurement_hours(context: StepContext) -> pl.DataFrame:
    """The month and hour ending of each program with hours of its own, and the common ones under no name."""
    own = context.rule("qc.program_hours")
    known = ids(context, "from resource_periods where fuel = 'demand_response'")
    for name in sorted(own.keys() - known):
        raise FirmcapError(
            f"qc.program_hours names {name!r}, which is no demand response resource.{suggestion(name, known)}"
        )
    day = pl.DataFrame({"hour_ending": range(1, 25)})
    hours = calendar.months(context.year).select("year", "month").join(day, how="cross")
    return pl.concat(
        hours.filter(calendar.in_windows(windows)).with_columns(program=pl.lit(name, pl.String))
        for name, windows in [(None, context.rule("qc.measurement_hours")), *own.items()]
    )


def _refuse_unbalanced_parts(context: StepContext) -> None:
    month, tolerance = context.rule("qc.local_area_month"), context.rule("qc.local_area_tolerance_mw")
    if found := context.select("qc/unbalanced_impacts", month=month, tolerance_mw=tolerance).fetchall():
        resource, hour_ending, total, parts, place = found[0]
        raise FirmcapError(
            f"{place}, column impact_mw: the total of {resource} for {context.year}-{month:02d}, hour ending "
            f"{hour_ending}, is {total:g} MW, but its local-area parts add up to {parts:g} MW. Make them agree; "
            "give what lies in no local area as a part of its own, such as System."
        )
