"""Who is in service when, and who is on the list."""

from firmcap.pipeline.core.clock import calendar
from firmcap.pipeline.core.context import StepContext
from firmcap.pipeline.core.database import Relation
from firmcap.pipeline.core.errors import FirmcapError, some
from firmcap.pipeline.core.steps import Context, step
from firmcap.pipeline.methods.fleet.rows import FLEET_INPUTS, define_fleet_rows, warn_of_idle_corrections
from firmcap.schemas.fleet import (
    ReportedQc,
    ReportedResources,
    ResourceAttributes,
    ResourceMonths,
    ResourcePeriods,
    StatedQc,
)


def _without_reports(context: Context) -> str | None:
    if not (context.rule("fleet.from_reports") or context.rule("fleet.infer_start")):
        return "these rules take nothing of the fleet from the outage reports"
    return None if context.has("outages") else "the outages feed has no files"


@step(ReportedResources, inputs=["outages", "covered_days"], years=None, skip=_without_reports)
def reported_resources(context: StepContext) -> Relation:
    return context.select("fleet/reported_resources")


@step(ResourcePeriods, inputs=FLEET_INPUTS, years=None)
def resource_periods(context: StepContext) -> Relation:
    if not context.rule("fleet.from_reports"):
        context.need("resources", "to know the fleet", instead="set fleet.from_reports = true")
    define_fleet_rows(context)
    warn_of_idle_corrections(context)
    context.define("fleet/resource_periods", "periods")
    if not context.sql("from periods limit 1").fetchall():
        context.need("resources", "to know the fleet, since no outage report gives a Pmax")
    absent = context.select("fleet/never_in_service").fetchall()
    if unrated := [name for name, is_rated in absent if not is_rated]:
        context.warn(
            f"These resources are left out, because no outage report gives their Pmax: {some(unrated)}. "
            "Give it in inputs/corrections/."
        )
    if never := [name for name, is_rated in absent if is_rated]:
        context.warn(f"As corrected, these resources retire before they start, and are left out: {some(never)}.")
    if apart := context.select("fleet/other_pmax").fetchall():
        context.warn(
            "The outage reports give these resources another Pmax than the list does: "
            f"{some([f'{name} ({reported:g} MW, against {listed:g})' for name, listed, reported in apart])}. "
            "The list's divides their outages and caps their QC. Give the right pmax_mw in inputs/corrections/."
        )
    return context.sql("from periods")


@step(ResourceAttributes, inputs=["resource_periods", *FLEET_INPUTS], product="nqc", years=None)
def resource_attributes(context: StepContext) -> Relation:
    define_fleet_rows(context)
    context.view("fleet/fleet_cells")
    return context.select("fleet/resource_attributes")


def _without_reported_qc(context: Context) -> str | None:
    return _without_reports(context) if context.rule("fleet.from_reports") else "fleet.from_reports is false"


@step(ReportedQc, inputs=["outages", "covered_days", "resource_periods"], years=None, skip=_without_reported_qc)
def reported_qc(context: StepContext) -> Relation:
    return context.select("fleet/reported_qc")


@step(StatedQc, inputs=["declared_qc", "reported_qc"], years=None)
def stated_qc(context: StepContext) -> Relation:
    return context.select("fleet/stated_qc")


@step(ResourceMonths, inputs=["resource_periods"])
def resource_months(context: StepContext) -> Relation:
    context.register("months", calendar.months(context.year))
    listed = context.select("fleet/resource_months")
    if not listed.limit(1).fetchall():
        raise FirmcapError(
            f"No resource is in service in {context.year}, so there is no list. "
            "Check the year, and cod and retired_on in inputs/resources/ and inputs/corrections/."
        )
    return listed
