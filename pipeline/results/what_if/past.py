"""The list on changed outage records, by the build's own steps.

What the reports say of a resource, its segments, its cut into the cushion and its loss in an hour rest on its own
rows alone. So those slow steps run only on the changed resources, and on the hours that are newly assessed.
"""

from collections.abc import Sequence

from firmcap.pipeline.core.database import literal
from firmcap.pipeline.core.parallel import making
from firmcap.pipeline.core.steps import steps
from firmcap.pipeline.results.scenario import Scenario
from firmcap.pipeline.results.what_if.outages import Outage, as_rows


def rebuild(scenario: Scenario, added: Sequence[Outage], removed: Sequence[str], resources: Sequence[str]) -> int:
    """Changes the scenario's records of some resources. Gives how many assessment hours are new."""
    is_changed = _among("resource_id", resources)
    cushions = {
        year: (scenario.rows("supply_cushion", year), _run_cushion(scenario, year, is_changed))
        for year in _years_in_use(scenario, "supply_cushion")
    }
    losses = {
        year: (scenario.rows("assessment_hours", year), scenario.rows("hourly_unavailability", year))
        for year in _years_in_use(scenario, "hourly_unavailability")
    }
    _change_records(scenario, added, removed, is_changed)
    for year, (whole, own_before) in cushions.items():
        parts = {"whole": whole, "own_before": own_before, "own_after": _run_cushion(scenario, year, is_changed)}
        with scenario.context([]) as context:
            for name, query in parts.items():
                context.alias(name, query)
            scenario.replace("supply_cushion", year, scenario.keep(context.select("what_if/cushion")))
    new_hours = sum(_change_losses(scenario, year, *before, is_changed) for year, before in losses.items())
    with making(scenario, ["qualifying_capacity"]):
        scenario.make("availability_factors")
    return new_hours


def _change_records(scenario: Scenario, added: Sequence[Outage], removed: Sequence[str], is_changed: str) -> None:
    fleet, reported_qc = scenario.get("resource_periods"), scenario.get("reported_qc")
    tables = [table for table in ("reported_resources", "outage_segments") if _years_in_use(scenario, table)]
    others = {table: f"{scenario.rows(table)} where not {is_changed}" for table in tables}
    kept, new = f"{scenario.rows('outages')} where not {_among('outage_id', removed)}", scenario.keep(as_rows(added))
    scenario.hold(scenario.get("covered_days"))
    scenario.replace("outages", None, f"{kept} union all by name {new}", scenario.get("outages").facts)
    for table, rows in others.items():
        changed = _run_on(scenario, table, None, outages=f"{scenario.rows('outages')} where {is_changed}")
        scenario.replace(table, None, f"{rows} union all by name {changed}")
    # An added row gives no NQC, so for the same fleet the reports give the same QC.
    if not removed and scenario.get("resource_periods").digest == fleet.digest:
        scenario.hold(reported_qc)


def _change_losses(scenario: Scenario, year: int | None, old_hours: str, old_losses: str, is_changed: str) -> int:
    """Replaces a year of `hourly_unavailability`. Gives how many of its assessment hours are new."""
    table, hours = "hourly_unavailability", scenario.rows("assessment_hours", year)
    own = _run_on(scenario, table, year, outage_segments=f"{scenario.rows('outage_segments')} where {is_changed}")
    parts = [
        f"{own} where {is_changed}",
        f"{old_losses} where not {is_changed} and hour_start in (select hour_start {hours})",
    ]
    new_hours = f"{hours} where hour_start not in (select hour_start {old_hours})"
    if count := len(scenario.db.sql(new_hours)):
        parts.append(f"{_run_on(scenario, table, year, assessment_hours=new_hours)} where not {is_changed}")
    scenario.replace(table, year, " union all by name ".join(parts))
    return count


def _run_cushion(scenario: Scenario, year: int | None, is_changed: str) -> str:
    own = {table: f"{scenario.rows(table)} where {is_changed}" for table in ("outage_segments", "resource_periods")}
    return _run_on(scenario, "supply_cushion", year, **own)


def _run_on(scenario: Scenario, table: str, year: int | None, **inputs: str) -> str:
    """A query for what a table's step gives when some of its inputs are these queries."""
    with scenario.context(scenario.inputs(table, year), year) as context:
        for name, query in inputs.items():
            context.alias(name, query)
        return scenario.keep(steps()[table].compute(context))


def _years_in_use(scenario: Scenario, table: str) -> list[int | None]:
    return [record.year for record in scenario.make(table) if not record.skipped]


def _among(column: str, names: Sequence[str]) -> str:
    return f"({column} in ({', '.join(map(literal, names))}))" if names else "false"
