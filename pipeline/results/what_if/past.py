"""The list on changed outage records, by the build's own steps.

What the reports say of a resource, its segments and its cut into the cushion rest on its own rows alone. So those
slow steps run on the changed resources only.
"""

from collections.abc import Sequence

from firmcap.pipeline.core.database import literal
from firmcap.pipeline.core.parallel import making
from firmcap.pipeline.core.steps import steps
from firmcap.pipeline.results.scenario import Scenario
from firmcap.pipeline.results.what_if.outages import Outage, as_rows


def rebuild(scenario: Scenario, added: Sequence[Outage], removed: Sequence[str], resources: Sequence[str]) -> int:
    """Changes the scenario's records of some resources, and counts its list. Gives how many assessed hours are new."""
    is_changed = _among("resource_id", resources)
    hours, fleet, reported_qc = (
        _assessment_hours(scenario),
        scenario.get("resource_periods"),
        scenario.get("reported_qc"),
    )
    others = {
        table: f"{scenario.rows(table)} where not {is_changed}"
        for table in ("reported_resources", "outage_segments")
        if not scenario.get(table).skipped
    }
    cushions = {
        record.year: (scenario.rows("supply_cushion", record.year), _run_cushion(scenario, record.year, is_changed))
        for record in scenario.make("supply_cushion")
        if not record.skipped
    }
    kept = f"{scenario.rows('outages')} where not {_among('outage_id', removed)}"
    new = scenario.keep(as_rows(added))
    scenario.hold(scenario.get("covered_days"))
    scenario.replace("outages", None, f"{kept} union all by name {new}", scenario.get("outages").facts)
    for table, rows in others.items():
        changed = _run_on(scenario, table, None, ["outages"], is_changed)
        scenario.replace(table, None, f"{rows} union all by name {changed}")
    # An added row gives no NQC, so for the same fleet the reports give the same QC.
    if not removed and scenario.get("resource_periods").digest == fleet.digest:
        scenario.hold(reported_qc)
    for year, (whole, own_before) in cushions.items():
        own_after = _run_cushion(scenario, year, is_changed)
        with scenario.context([]) as context:
            for name, query in {"whole": whole, "own_before": own_before, "own_after": own_after}.items():
                context.alias(name, query)
            scenario.replace("supply_cushion", year, scenario.keep(context.select("what_if/cushion")))
    with making(scenario, ["qualifying_capacity"]):
        scenario.make("availability_factors")
    return len(_assessment_hours(scenario) - hours)


def _run_cushion(scenario: Scenario, year: int | None, condition: str) -> str:
    return _run_on(scenario, "supply_cushion", year, ["outage_segments", "resource_periods"], condition)


def _run_on(scenario: Scenario, table: str, year: int | None, narrowed: Sequence[str], condition: str) -> str:
    """A query for what a table's step gives when some of its inputs hold only the rows that meet a condition."""
    with scenario.context(scenario.inputs(table, year), year) as context:
        for name in narrowed:
            context.alias(name, f"{scenario.rows(name)} where {condition}")
        return scenario.keep(steps()[table].compute(context))


def _among(column: str, names: Sequence[str]) -> str:
    return f"({column} in ({', '.join(map(literal, names))}))" if names else "false"


def _assessment_hours(scenario: Scenario) -> set[int]:
    with scenario.reader("assessment_hours") as tables:
        return {hour for (hour,) in tables.sql("select hour_of(hour_start) from assessment_hours").fetchall()}
