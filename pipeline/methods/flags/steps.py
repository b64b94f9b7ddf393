"""The flags of the list."""

from firmcap.pipeline.core.context import StepContext
from firmcap.pipeline.core.database import Relation
from firmcap.pipeline.core.steps import step
from firmcap.pipeline.methods.ucap import methods
from firmcap.pipeline.methods.ucap.history import by_eford
from firmcap.schemas.flags import ListFlags

_INPUTS = ("resource_months", "resource_attributes", "qualifying_capacity", "stated_qc", "calculated_qc")
_RECORDS = ("availability_terms", "outage_impacts", "pool_terms", "pool_impacts", "eford_terms", "eford_impacts")


@step(
    ListFlags,
    inputs=["nqc_list", "exempt_outages", "hourly_unavailability", *_INPUTS, *_RECORDS],
    product="nqc",
    export=True,
)
def list_flags(context: StepContext) -> Relation:
    if by_eford(context):
        seasons = context.rule("eford.years") - context.rule("eford.dropped_years")
    else:
        seasons = len(context.rule("ucap.weights"))
    records = {method.name: method.record or "" for method in methods.PRECEDENCE}
    summer = context.rule("eford.summer_months") if by_eford(context) else []
    context.define("flags/flagged_rows", names=list(records), records=list(records.values()), summer_months=summer)
    context.view("flags/input_flags")
    context.view("flags/record_flags", seasons=seasons, **context.rule("flags").model_dump())
    return context.select("flags/list_flags")
