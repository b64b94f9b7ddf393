"""Qualifying capacity: each method's value, then adjustments and deliverability."""

from firmcap.pipeline.core.context import StepContext
from firmcap.pipeline.core.database import Relation
from firmcap.pipeline.core.errors import some
from firmcap.pipeline.core.steps import step
from firmcap.pipeline.methods.fleet.ids import ids
from firmcap.pipeline.methods.fleet.matching import match_to_fleet
from firmcap.pipeline.methods.fleet.overrides import define_overrides
from firmcap.pipeline.methods.qc.methods import define_methods, meter_years
from firmcap.schemas.qc import QualifyingCapacity

_FEEDS = ["declared_qc", "stated_qc", "elcc", "adjustments"]
_FLEET = ["resource_periods", "resource_months", "outage_segments", "covered_days"]
_METHODS = ["calculated_qc", "demand_response_qc", "unclassed_meters"]


@step(QualifyingCapacity, inputs=[*_FEEDS, *_FLEET, *_METHODS], product="nqc", export=True)
def qualifying_capacity(context: StepContext) -> Relation:
    define_overrides(context, "qc_mw")
    match_to_fleet(context, "declared_qc")
    if context.rule("qc.source") == "declared":
        _count_by_declaration(context)
    else:
        _count_by_class(context)
    context.define("qc/planned_days", year=context.year)
    share, hours = context.rule("qc.planned_outage_share"), context.rule("qc.storage_hours")
    context.define("qc/qualifying_capacity", "counted", share=share, storage_hours=hours)
    if high := ids(context, "from counted where qc_method = 'adjustment' and qc_mw > pmax_mw"):
        context.warn(f"Adjustments set a QC above Pmax for {context.year}, and are applied as written: {some(high)}.")
    if high := ids(context, "from counted where qc_method = 'load_impacts' and qc_mw > 1.5 * pmax_mw"):
        context.warn(f"Load impacts give a QC well above Pmax for {context.year}, and are not capped: {some(high)}.")
    if empty := ids(context, "from counted where dqc_mw is null"):
        context.warn(
            f"These resources have no deliverable QC for some or all months of {context.year}: {some(empty)}. "
            "They stay on the list with an empty value, and its note gives the reason."
        )
    return context.sql("from counted")


def _count_by_declaration(context: StepContext) -> None:
    resources = ids(context, "from resource_months anti join overrides using (resource_id, month) where ra_eligible")
    if resources and not context.records("stated_qc")[0].rows:
        context.need("declared_qc", 'with qc.source = "declared", for the QC of', resources)
    context.define("qc/declared_in_force", year=context.year)
    context.define("qc/by_declaration", "by_method")


def _count_by_class(context: StepContext) -> None:
    define_methods(context)
    context.define("qc/proposals", year=context.year)
    context.define("qc/by_proposal")
    if rejected := context.select("qc/rejected_proposals").fetchall():
        context.warn(
            f"Declared QC above Pmax or the deliverable MW is rejected for {context.year}, and the value before it "
            f"stays (with none, Pmax): {some([row[0] for row in rejected])}."
        )
    if unclassed := ids(context, "from by_proposal anti join overrides using (resource_id, month) where unclassed"):
        context.warn(
            f"These resources have meter data and a blank `dispatchable`, so they count as dispatchable and take Pmax "
            f"for {context.year}: {some(unclassed)}. Write no to count them by their meters, or yes to confirm."
        )
    _warn_of_elcc_gaps(context)
    context.define("qc/by_elcc")
    context.define("qc/by_meter", years=meter_years(context))
    context.define("qc/by_load_impacts")
    context.define("qc/by_method")


def _warn_of_elcc_gaps(context: StepContext) -> None:
    """Names months without a factor: the other method can give several times the MW."""
    for fuel, months in context.select("qc/elcc_gaps").fetchall():
        context.warn(
            f"The elcc feed has factors for {fuel}, but none for these months of {context.year}: {months}. "
            "They count by the manual's method instead. Add the factors if that is not meant."
        )
