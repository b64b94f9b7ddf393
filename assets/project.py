"""The `project` resource: a run's project, year and rules, opened once for all its steps."""

from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from typing import Any

import dagster as dg

from firmcap.assets import metadata, status
from firmcap.assets.failures import as_failure
from firmcap.assets.scope import YEAR_TAG, YEARS, Scope, outputs_name
from firmcap.pipeline.app.work import Work
from firmcap.pipeline.core.build import Build
from firmcap.pipeline.core.steps import products, steps

CONFIG = {"set": dg.Field([str], default_value=[], description="Rules to override, as `--set` takes them: key=value.")}


def run_config(settings: Sequence[str], scope: Scope | None = None) -> dict[str, Any]:
    """`--set` flags as a run's config."""
    return {"resources": {(scope or Scope()).private_name("project"): {"config": {"set": list(settings)}}}}


def project_resource(scope: Scope) -> dg.ResourceDefinition:
    @dg.resource(config_schema=CONFIG, description="The firmcap project, under the rules that this run sets.")
    def project(context: dg.InitResourceContext) -> Iterator[Work]:
        run, instance, settings = context.run, context.instance, context.resource_config["set"]
        assert run and run.execution_plan_snapshot_id and instance
        plan = instance.get_execution_plan_snapshot(run.execution_plan_snapshot_id)
        selected = {scope.table(o.properties.asset_key) for step in plan.steps for o in step.outputs if o.properties}
        year = int(run.tags[YEAR_TAG]) if run.tags.get(YEAR_TAG) in YEARS.get_partition_keys() else None
        work = None
        try:
            with ExitStack() as stack:
                with as_failure(scope):
                    build = stack.enter_context(Build.open(scope.layout(), year, settings))
                if tags := metadata.rules(build):
                    instance.add_run_tags(run.run_id, tags)
                tables = [name for name in steps() if name in selected]
                work = Work(build, settings, tables, [name for name in products() if outputs_name(name) in selected])
                yield work
        finally:
            # A table that is made again loses its marks, and a mistyped rule would redden every planned check.
            if not work or work.finished:
                status.refresh(instance, scope, None if work else run.run_id)

    return project
