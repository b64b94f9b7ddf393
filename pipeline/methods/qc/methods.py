"""Which method each resource takes, and the years of meter data."""

from firmcap.pipeline.core.context import StepContext
from firmcap.pipeline.core.steps import Context
from firmcap.pipeline.methods.fleet.ids import ids
from firmcap.pipeline.methods.fleet.overrides import define_overrides


def skip_if_declared(context: Context) -> str | None:
    """The reason to skip a table that only computed QC needs."""
    return 'qc.source is "declared"' if context.rule("qc.source") == "declared" else None


def meter_years(context: StepContext) -> list[int]:
    """The calendar years of meter data behind the list, the oldest first."""
    last = context.year - context.rule("ucap.lag_years")
    return list(range(last - context.rule("qc.meter_years") + 1, last + 1))


def define_methods(context: StepContext) -> None:
    """Makes `methods` readable. The step needs resource_months and elcc among its inputs."""
    fuels = ["wind", "solar"] if context.rule("qc.wind_solar") == "elcc" else []
    fuels += ["demand_response"] if context.rule("qc.demand_response") == "elcc" else []
    context.define("qc/methods", year=context.year, elcc_fuels=fuels)


def resources_by(context: StepContext, *methods: str) -> list[str]:
    """The resources that take one of these methods in some month whose QC no adjustment sets."""
    define_overrides(context, "qc_mw")
    context.view("qc/unadjusted_methods", methods=list(methods))
    return ids(context, "from unadjusted_methods")
