"""Demand response: load impacts over the measurement hours, grossed up for losses."""

import polars as pl

from firmcap.pipeline.clock import calendar
from firmcap.pipeline.database import Relation
from firmcap.pipeline.engine.registry import step
from firmcap.pipeline.engine.run import Run
from firmcap.pipeline.errors import FirmcapError, some, suggestion
from firmcap.pipeline.fleet.ids import ids
from firmcap.pipeline.fleet.matching import match_to_fleet
from firmcap.pipeline.qc.methods import declared, define_methods, resources_by
from firmcap.schemas.qc import DemandResponseQc


@step(
    DemandResponseQc,
    inputs=["resource_periods", "resource_months", "elcc", "adjustments", "load_impacts", "loss_factors"],
    skip=declared,
    product="nqc",
    export=True,
)
def demand_response_qc(run: Run) -> Relation:
    define_methods(run)
    _ask_for_feeds(run)
    match_to_fleet(run, "load_impacts")
    run.register("measured", _measurement_hours(run))
    run.define("qc/measured_impacts", year=run.year)
    _refuse_unbalanced_parts(run)
    rate = run.rule("qc.transmission_loss_rate")
    return run.select("qc/demand_response_qc", year=run.year, transmission_loss_rate=rate)


def _ask_for_feeds(run: Run) -> None:
    programs = resources_by(run, "load_impacts")
    for feed in ("load_impacts", "loss_factors") if programs else ():
        if run.rule("qc.require_load_impacts"):
            run.need(feed, "for the QC of demand response", programs, "set qc.require_load_impacts = false")
        elif not run.records(feed)[0].rows:
            run.warn(
                f"The {feed} feed has no rows, so this demand response has no QC: {some(programs)}. "
                f"Put its files in inputs/{feed}/."
            )


def _measurement_hours(run: Run) -> pl.DataFrame:
    """The month and hour ending of each program with hours of its own, and the common ones under no name."""
    own = run.rule("qc.program_hours")
    known = ids(run, "from resource_periods where fuel = 'demand_response'")
    for name in sorted(own.keys() - known):
        raise FirmcapError(
            f"qc.program_hours names {name!r}, which is no demand response resource.{suggestion(name, known)}"
        )
    day = pl.DataFrame({"hour_ending": range(1, 25)})
    hours = calendar.months(run.year).select("year", "month").join(day, how="cross")
    return pl.concat(
        hours.filter(calendar.in_windows(windows)).with_columns(program=pl.lit(name, pl.String))
        for name, windows in [(None, run.rule("qc.measurement_hours")), *own.items()]
    )


def _refuse_unbalanced_parts(run: Run) -> None:
    month, tolerance = run.rule("qc.local_area_month"), run.rule("qc.local_area_tolerance_mw")
    if found := run.select("qc/unbalanced_impacts", month=month, tolerance_mw=tolerance).fetchall():
        resource, hour_ending, total, parts, place = found[0]
        raise FirmcapError(
            f"{place}, column impact_mw: the total of {resource} for {run.year}-{month:02d}, hour ending "
            f"{hour_ending}, is {total:g} MW, but its local-area parts add up to {parts:g} MW. Make them agree; "
            "give what lies in no local area as a part of its own, such as System."
        )
