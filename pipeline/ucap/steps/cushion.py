"""The supply cushion and its tightest hours."""

from firmcap.pipeline.clock import calendar
from firmcap.pipeline.database import Relation
from firmcap.pipeline.engine.registry import step
from firmcap.pipeline.engine.run import Run
from firmcap.pipeline.errors import FirmcapError
from firmcap.pipeline.fleet.matching import match_to_fleet
from firmcap.pipeline.outages.hours import define_outage_hours
from firmcap.pipeline.ucap.coverage import require_coverage
from firmcap.pipeline.ucap.history import assessment_years, without_cushion
from firmcap.pipeline.ucap.odd_days import warn_of_excess_showings, warn_of_odd_days
from firmcap.pipeline.ucap.shown import SHOWN_INPUTS, define_shown_days
from firmcap.schemas.ucap.cushion import AssessmentHours, SupplyCushion, SystemHours

_LOAD = """select interval_start, unnest(['load', 'wind', 'solar']) as series,
    unnest([load_mw, wind_mw, solar_mw]) as mw from system_load"""
_RESERVES = "select interval_start, 'reserves', reg_up_mw + spin_mw + non_spin_mw from reserves"


@step(
    SystemHours,
    inputs=[*SHOWN_INPUTS, "covered_days", "system_load", "reserves"],
    years=assessment_years,
    skip=without_cushion,
)
def system_hours(run: Run) -> Relation:
    define_shown_days(run, run.year)
    if run.rule("cushion.showings") == "showings":
        match_to_fleet(run, "showings")
        warn_of_excess_showings(run)
    run.need("system_load", "for the supply cushion")
    share = run.rule("cushion.reserve_share_of_load")
    if share is None:
        run.need("reserves", "for the supply cushion", instead="set cushion.reserve_share_of_load = 0.06")
    run.alias("readings", f"{_LOAD} union all {_RESERVES}" if share is None else _LOAD)
    run.define("ucap/series_hours")
    run.define("ucap/system_hours", "hours", reserve_share=share)
    warn_of_odd_days(run)
    return run.sql("from hours")


@step(
    SupplyCushion,
    inputs=["system_hours", "outage_segments", *SHOWN_INPUTS],
    product="nqc",
    years=assessment_years,
    skip=without_cushion,
    export=True,
)
def supply_cushion(run: Run) -> Relation:
    define_shown_days(run, run.year)
    shown = "select resource_id from resource_periods where fuel not in ('wind', 'solar')"
    define_outage_hours(
        run, f"from outage_segments where resource_id in ({shown})", *calendar.assessment_span(run.year)
    )
    return run.select("ucap/supply_cushion", full=run.rule("cushion.outage_basis") == "full")


@step(
    AssessmentHours,
    inputs=["system_hours", "supply_cushion"],
    product="nqc",
    years=assessment_years,
    skip=without_cushion,
    export=True,
)
def assessment_hours(run: Run) -> Relation:
    require_coverage(run)
    share = run.rule("ucap.assessment_share")
    run.define("ucap/assessment_hours", "tightest", share=share)
    if run.sql("from supply_cushion anti join tightest using (season) limit 1").fetchall():
        raise FirmcapError(f"ucap.assessment_share = {share} leaves a season of {run.year} no hour. Raise it.")
    return run.sql("from tightest")
