"""Everything that the UI and the daemon load. `workspace.yaml` points here."""

import dagster as dg

from firmcap.assets import scale
from firmcap.assets.graph import ASSETS, JOBS
from firmcap.assets.project import layout, project
from firmcap.assets.schedules import schedules
from firmcap.assets.sensors import input_sensor
from firmcap.assets.staleness import stale_sensor, up_to_date
from firmcap.pipeline.app.automation.rules import Schedule
from firmcap.pipeline.core.errors import FirmcapError
from firmcap.pipeline.core.rules.resolve import project_rules


def _settings() -> tuple[Schedule, dg.ExecutorDefinition]:
    """The project's settings. Without a project the graph still loads, and its runs say what is missing."""
    try:
        found = layout()
    except FirmcapError:
        return Schedule.model_validate({}), dg.in_process_executor
    rules = project_rules(found)
    celery = scale.celery_settings(found, rules["scale"])
    return rules["schedule"], scale.executor(celery) if celery else dg.in_process_executor


@dg.definitions
def defs() -> dg.Definitions:
    schedule, executor = _settings()
    return dg.Definitions(
        assets=ASSETS,
        asset_checks=[up_to_date],
        jobs=JOBS,
        schedules=schedules(schedule),
        sensors=[input_sensor(schedule), stale_sensor(schedule)],
        resources={"project": project},
        executor=executor,
    )
