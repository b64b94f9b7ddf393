"""Who is in service when, and who is on the list."""

from firmcap.pipeline.core.clock import calendar
from firmcap.pipeline.core.context import StepContext
from firmcap.pipeline.core.database import Relation
from firmcap.pipeline.core.errors import FirmcapError
from firmcap.pipeline.core.steps import step
from firmcap.pipeline.methods.fleet.names import warn_of_near_names
from firmcap.schemas.fleet import ResourceMonths, ResourcePeriods


@step(ResourcePeriods, inputs=["resources"], years=None)
def resource_periods(context: StepContext) -> Relation:
    context.need("resources", "to know the fleet")
    warn_of_near_names(context, "resources", "scheduling_coordinator", "provider", "local_area", "service_area")
    return context.select("fleet/resource_periods")


@step(ResourceMonths, inputs=["resource_periods"])
def resource_months(context: StepContext) -> Relation:
    context.register("months", calendar.months(context.year))
    listed = context.select("fleet/resource_months")
    if not listed.limit(1).fetchall():
        raise FirmcapError(
            f"No resource is in service in {context.year}, so there is no list. "
            "Check the year, and cod and retired_on in inputs/resources/."
        )
    return listed
