"""The flexible test, against the study of the same year."""

from firmcap.pipeline.core.context import StepContext
from firmcap.pipeline.core.database import Relation
from firmcap.pipeline.core.steps import step
from firmcap.pipeline.methods.position.days import define_stretches
from firmcap.pipeline.methods.position.scope import without_flex
from firmcap.pipeline.methods.position.unmatched import warn_of_unmatched_lses
from firmcap.schemas import position as tables


@step(
    tables.FlexPositions,
    inputs=["showings", "counted_flex_showings", "flex_need", "flex_lse_allocations", "flex_allocations"],
    skip=without_flex,
    product="position",
    export=True,
)
def flex_positions(context: StepContext) -> Relation:
    define_stretches(context)
    if reason := context.records("flex_lse_allocations")[0].skipped:
        context.warn(f"Left out of the positions: the flex test of LSEs and LRAs, as {reason}.")
    else:
        warn_of_unmatched_lses(
            context,
            "select lse, month, total_mw as required_mw from flex_lse_allocations",
            "from counted_flex_showings semi join flex_lse_allocations using (month)",
            "have a flexible requirement and no flexible showings, so they are short by all of it",
            "have flexible showings and no row in lses, so those count for the whole system alone",
        )
    return context.select("position/flex_positions")
