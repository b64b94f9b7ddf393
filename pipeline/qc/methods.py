"""Which method each resource takes, and the years of meter data."""

from firmcap.pipeline.engine.registry import Context
from firmcap.pipeline.engine.run import Run
from firmcap.pipeline.fleet.ids import ids
from firmcap.pipeline.fleet.overrides import define_overrides


def declared(context: Context) -> str | None:
    """The reason to skip a table that only computed QC needs."""
    return 'qc.source is "declared"' if context.rule("qc.source") == "declared" else None


def meter_years(run: Run) -> list[int]:
    """The calendar years of meter data behind the list, the oldest first."""
    last = run.year - run.rule("ucap.lag_years")
    return list(range(last - run.rule("qc.meter_years") + 1, last + 1))


def define_methods(run: Run) -> None:
    """Makes `methods` readable. The step needs resource_months and elcc among its inputs."""
    fuels = ["wind", "solar"] if run.rule("qc.wind_solar") == "elcc" else []
    fuels += ["demand_response"] if run.rule("qc.demand_response") == "elcc" else []
    run.define("qc/methods", year=run.year, elcc_fuels=fuels)


def resources_by(run: Run, *methods: str) -> list[str]:
    """The resources that take one of these methods in some month whose QC no adjustment sets."""
    define_overrides(run, "qc_mw")
    return ids(
        run,
        """select resource_id from methods anti join overrides using (resource_id, month)
        where list_contains($methods, method)""",
        methods=list(methods),
    )
