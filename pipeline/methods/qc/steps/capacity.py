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

_FEEDS = ["declared_qc", "elcc", "adjustments"]
_FLEET = ["resource_periods", "resource_months", "outage_segments", "covered_days"]


@step(QualifyingCapacity, inputs=[*_FEEDS, *_FLEET, "calculated_qc", "demand_response_qc"], product="nqc", export=True)
def qualifying_capacity(context: StepContext) -> Relation:
    define_overrides(context, "qc_mw")
    match_to_fleet(context, "declared_qc")
    if context.rule("qc.source") == "declared":
        _count_by_declaration(context)
    else:
        _count_by_class(context)
    context.define("qc/planned_days", year=context.year)
    context.define("qc/qualifying_capacity", "counted", share=context.rule("qc.planned_outage_share"))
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
    if resources := ids(context, "from resource_months anti join overrides using (resource_id, month)"):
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
