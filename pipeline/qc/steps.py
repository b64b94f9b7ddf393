"""The tables of qualifying capacity."""

from firmcap.pipeline.database import Relation
from firmcap.pipeline.engine.registry import step
from firmcap.pipeline.engine.run import Run
from firmcap.pipeline.qc.overrides import define_overrides, warn_of_odd_overrides
from firmcap.schemas.qc import QualifyingCapacity


@step(
    QualifyingCapacity,
    inputs=["resource_months", "declared_qc", "adjustments", "outage_segments", "covered_days"],
    product="nqc",
    export=True,
)
def qualifying_capacity(run: Run) -> Relation:
    define_overrides(run)
    warn_of_odd_overrides(run)
    run.define("qc/declared_in_force", year=run.year)
    run.define("qc/by_declaration", "by_method")
    run.define("qc/planned_days", year=run.year)
    return run.select("qc/qualifying_capacity", share=run.rule("qc.planned_outage_share"))
