"""The `project` resource: the project that the environment names, opened once for a run."""

import os
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from typing import Any

import dagster as dg

from firmcap.assets.names import YEAR_TAG, outputs_name
from firmcap.pipeline.app.work import Work
from firmcap.pipeline.core.build import Build
from firmcap.pipeline.core.errors import FirmcapError
from firmcap.pipeline.core.layout import Layout
from firmcap.pipeline.core.steps import products, steps
from firmcap.pipeline.core.store.faults import explained

REFUSED = "refused_by_firmcap"
CONFIG = {"set": dg.Field([str], default_value=[], description="Rules to override, as `--set` takes them: key=value.")}


def layout() -> Layout:
    """The project is no part of a run's config, so a copy's old runs cannot write to the original."""
    return Layout.find(os.environ.get("FIRMCAP_PROJECT") or ".", os.environ.get("FIRMCAP_WORK"))


def run_config(settings: Sequence[str]) -> dict[str, Any]:
    """`--set` flags as a run's config."""
    return {"resources": {"project": {"config": {"set": list(settings)}}}}


@contextmanager
def as_failure() -> Iterator[None]:
    """Turns a mistake that the user can mend into a failure that says so, and is not retried."""
    try:
        with explained():
            yield
    except FirmcapError as error:
        raise dg.Failure(str(error), {REFUSED: True}, allow_retries=False) from None


@dg.resource(config_schema=CONFIG, description="The project in FIRMCAP_PROJECT, writing to FIRMCAP_WORK if set.")
def project(context: dg.InitResourceContext) -> Iterator[Work]:
    run = context.run
    assert run and run.execution_plan_snapshot_id and context.instance
    plan = context.instance.get_execution_plan_snapshot(run.execution_plan_snapshot_id)
    outputs = (output.properties for step in plan.steps for output in step.outputs if output.properties)
    selected = {output.asset_key.path[0] for output in outputs if output.asset_key}
    year = run.tags.get(YEAR_TAG)
    with ExitStack() as stack:
        with as_failure():
            build = Build.open(layout(), int(year) if year else None, context.resource_config["set"])
        yield Work(
            stack.enter_context(build),
            [name for name in steps() if name in selected],
            [name for name in products() if outputs_name(name) in selected],
        )
