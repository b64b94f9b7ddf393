"""Qualifying capacity: each method's value, then adjustments and deliverability."""

from firmcap.pipeline.database import Relation
from firmcap.pipeline.engine.registry import step
from firmcap.pipeline.engine.run import Run
from firmcap.pipeline.errors import some
from firmcap.pipeline.fleet.ids import ids
from firmcap.pipeline.fleet.matching import match_to_fleet
from firmcap.pipeline.fleet.overrides import define_overrides
from firmcap.pipeline.qc.methods import declared, define_methods, meter_years
from firmcap.schemas.qc import QualifyingCapacity

_FEEDS = ["declared_qc", "elcc", "adjustments"]
_FLEET = ["resource_periods", "resource_months", "outage_segments", "covered_days"]


@step(
    QualifyingCapacity,
    inputs=[*_FEEDS, *_FLEET, "calculated_qc", "demand_response_qc"],
    product="nqc",
    export=True,
)
def qualifying_capacity(run: Run) -> Relation:
    define_overrides(run, "qc_mw")
    match_to_fleet(run, "declared_qc")
    if declared(run):
        _by_declaration(run)
    else:
        _by_class(run)
    run.define("qc/planned_days", year=run.year)
    run.define("qc/qualifying_capacity", "counted", share=run.rule("qc.planned_outage_share"))
    if high := ids(run, "from counted where qc_method = 'adjustment' and qc_mw > pmax_mw"):
        run.warn(f"Adjustments set a QC above Pmax for {run.year}, and are applied as written: {some(high)}.")
    if high := ids(run, "from counted where qc_method = 'load_impacts' and qc_mw > 1.5 * pmax_mw"):
        run.warn(f"Load impacts give a QC well above Pmax for {run.year}, and are not capped: {some(high)}.")
    if empty := ids(run, "from counted where dqc_mw is null"):
        run.warn(
            f"These resources have no deliverable QC for some or all months of {run.year}: {some(empty)}. "
            "They stay on the list with an empty value, and its note gives the reason."
        )
    return run.sql("from counted")


def _by_declaration(run: Run) -> None:
    if resources := ids(run, "from resource_months anti join overrides using (resource_id, month)"):
        run.need("declared_qc", 'with qc.source = "declared", for the QC of', resources)
    run.define("qc/declared_in_force", year=run.year)
    run.define("qc/by_declaration", "by_method")


def _by_class(run: Run) -> None:
    define_methods(run)
    run.define("qc/proposals", year=run.year)
    run.define("qc/by_proposal")
    rejected = run.sql(
        """select resource_id || ' (' || arg_min(rejected_at, month) || ')' from by_proposal
        where rejected_at is not null group by resource_id order by all"""
    ).fetchall()
    if rejected:
        run.warn(
            f"Declared QC above Pmax or the deliverable MW is rejected for {run.year}, and the value before it "
            f"stays (with none, Pmax): {some([row[0] for row in rejected])}."
        )
    _warn_of_elcc_gaps(run)
    run.define("qc/by_elcc")
    run.define("qc/by_meter", years=meter_years(run))
    run.define("qc/by_load_impacts")
    run.define("qc/by_method")


def _warn_of_elcc_gaps(run: Run) -> None:
    """The other method can give several times the MW, so a forgotten factor must not pass unseen."""
    gaps = run.sql(
        """select fuel, array_to_string(list_sort(list(distinct month)), ', ') from methods
        where may_take_elcc and method <> 'elcc' and fuel in (select fuel from elcc) group by all order by all"""
    )
    for fuel, months in gaps.fetchall():
        run.warn(
            f"The elcc feed has factors for {fuel}, but none for these months of {run.year}: {months}. "
            "They count by the manual's method instead. Add the factors if that is not meant."
        )
