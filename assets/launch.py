"""A command's build of one product, as a Dagster run."""

import logging
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

import dagster as dg

from firmcap.assets import abandoned, home, metadata, scale
from firmcap.assets.names import LOCATION, YEAR_TAG, job_name, outputs_name
from firmcap.assets.project import CONFIG, REFUSED, as_failure, run_config
from firmcap.assets.tables import VALID
from firmcap.pipeline.core.build import Build
from firmcap.pipeline.core.errors import FirmcapError
from firmcap.pipeline.core.steps import steps
from firmcap.pipeline.results.outputs.finish import Finished, finish_product
from firmcap.pipeline.results.sanity import CHECKS
from firmcap.schemas.feeds import FEEDS

log = logging.getLogger("firmcap")


def run_job(build: Build, product: str, tables: Sequence[str], settings: Sequence[str]) -> Finished:
    """Makes a product's stale tables and its outputs: in this process, or on the Celery workers if there are any."""
    config = {**run_config(settings), "loggers": {"console": {"config": {"log_level": "CRITICAL"}}}}
    with home.instance(build) as instance, abandoned.held(instance) as tags:
        # A job's page in the UI lists only the runs that name its code location.
        tags |= {YEAR_TAG: str(build.build_year), ".dagster/repository": f"__repository__@{LOCATION}"}
        if celery := scale.celery_settings(build.layout, build.rule("scale")):
            keys = [dg.AssetKey(name) for name in (*tables, outputs_name(product))]
            log.info("  %d steps go to the Celery workers, and wait until one is running", len(keys))
            job = dg.build_reconstructable_job(scale.__name__, "celery_job", (product,), {"celery": celery})
            _confirm(
                dg.execute_job(job.get_subset(asset_selection=set(keys)), instance, config, tags, asset_selection=keys)
            )
            finished = finish_product(build, product)
            return replace(finished, written=finished.files)
        done: list[Finished] = []
        _confirm(_one_step(build, product, tables, done).execute_in_process(config, instance, None, False, tags=tags))
    return done[0]


def _one_step(build: Build, product: str, tables: Sequence[str], done: list[Finished]) -> dg.JobDefinition:
    """The product's job as one step. Recording a step for each table would take longer than making most of them."""
    year = str(build.build_year)

    @dg.op(name="build", out={})
    def make() -> Iterator[Any]:
        with as_failure():
            for number, name in enumerate(tables, 1):
                try:
                    reused = not any(record.slot in build.computed for record in build.make(name))
                except FirmcapError as error:
                    if name in FEEDS:
                        yield dg.AssetCheckEvaluation(dg.AssetKey(name), VALID, False, {"problem": str(error)})
                    raise
                log.info("  %2d/%d %s%s", number, len(tables) + 1, name, " (reused)" if reused else "")
            log.info("  %2d/%d outputs", len(tables) + 1, len(tables) + 1)
            done.append(finish_product(build, product))
            for name in tables:
                shown = metadata.contents(build, steps()[name], build.make(name))
                yield dg.AssetMaterialization(name, None, shown, year if steps()[name].years else None)
                if name in FEEDS:
                    yield dg.AssetCheckEvaluation(dg.AssetKey(name), VALID, True)
            for check in (check for check in CHECKS if check.table in tables):
                passed, text = check.judge(build)
                warn = dg.AssetCheckSeverity.WARN
                yield dg.AssetCheckEvaluation(dg.AssetKey(check.table), check.name, passed, None, None, warn, text)
            yield dg.AssetMaterialization(outputs_name(product), None, metadata.outputs(build, done[0]), year)

    project = dg.ResourceDefinition(lambda _: None, CONFIG)
    return dg.GraphDefinition(job_name(product), node_defs=[make]).to_job(resource_defs={"project": project})


def _confirm(result: dg.ExecuteInProcessResult | dg.JobExecutionResult) -> None:
    """Raises what a failed run's steps refused, or else the traceback of what went wrong."""
    if result.success:
        return
    for failure in (event.job_failure_data for event in result.all_events if event.is_job_failure):
        if failure.failure_reason and failure.failure_reason.name == "UNEXPECTED_TERMINATION":
            # Dagster ends the run on Ctrl-C, and swallows it. The years that were to follow must not start.
            raise KeyboardInterrupt
    refusals = []
    for data in (event.step_failure_data for event in result.all_events if event.is_step_failure):
        if not (data.user_failure_data and REFUSED in data.user_failure_data.metadata):
            raise RuntimeError(data.error.to_string() if data.error else "A step failed.")
        refusals.append(str(data.user_failure_data.description))
    raise FirmcapError("\n".join(dict.fromkeys(refusals)) or "The run did not finish. `firmcap ui` has its log.")
