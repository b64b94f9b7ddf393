"""Who is in service when, and who is on the list."""

from firmcap.pipeline.clock import calendar
from firmcap.pipeline.database import Relation
from firmcap.pipeline.engine.registry import step
from firmcap.pipeline.engine.run import Run
from firmcap.pipeline.errors import FirmcapError
from firmcap.pipeline.fleet.names import warn_of_near_names
from firmcap.schemas.fleet import ResourceMonths, ResourcePeriods


@step(ResourcePeriods, inputs=["resources"], years=None)
def resource_periods(run: Run) -> Relation:
    run.need("resources", "to know the fleet")
    warn_of_near_names(run, "resources", "scheduling_coordinator", "provider", "local_area", "service_area")
    return run.select("fleet/resource_periods")


@step(ResourceMonths, inputs=["resource_periods"])
def resource_months(run: Run) -> Relation:
    run.register("months", calendar.months(run.year))
    listed = run.select("fleet/resource_months")
    if not listed.limit(1).fetchall():
        raise FirmcapError(
            f"No resource is in service in {run.year}, so there is no list. "
            "Check the year, and cod and retired_on in inputs/resources/."
        )
    return listed
