"""A command's build of one product, as a Dagster run."""

import logging
import signal
import socket
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace

import dagster as dg

from firmcap.assets import abandoned, checks, home, metadata, scale, status
from firmcap.assets.failures import REFUSED, as_failure
from firmcap.assets.project import CONFIG, run_config
from firmcap.assets.scope import LOCATION, YEAR_TAG, Scope, outputs_name
from firmcap.pipeline.core.build import Build
from firmcap.pipeline.core.errors import FirmcapError
from firmcap.pipeline.results.outputs import charts
from firmcap.pipeline.results.outputs.finish import Finished, finish_product
from firmcap.schemas.feeds import FEEDS

log = logging.getLogger("firmcap")


def run_job(build: Build, product: str, tables: Sequence[str], settings: Sequence[str]) -> Finished:
    """Makes a product's stale tables and its outputs: in this process, or on the Celery workers if there are any."""
    config = {**run_config(settings), "loggers": {"console": {"config": {"log_level": "CRITICAL"}}}}
    with _keeping_ctrl_c(), home.instance(build) as instance, abandoned.held(instance) as tags:
        # A job's page in the UI lists only the runs that name its code location.
        tags |= {YEAR_TAG: str(build.build_year), ".dagster/repository": f"__repository__@{LOCATION}"}
        if celery := scale.celery_settings(build.layout, build.rule("scale")):
            keys = [dg.AssetKey(name) for name in (*tables, outputs_name(product))]
            log.info("  %d steps go to the Celery workers, and wait until one is running", len(keys))
            place = {"product": product, "project": str(build.layout.project), "work": str(build.layout.work)}
            job = dg.build_reconstructable_job(home.MODULE, "celery_job", (celery,), place)
            _confirm(
                dg.execute_job(job.get_subset(asset_selection=set(keys)), instance, config, tags, asset_selection=keys)
            )
            finished = finish_product(build, product)
            return replace(finished, written=finished.files)
        done: list[Finished] = []
        in_one_step = _one_step(build, product, tables, settings, done)
        _confirm(
            in_one_step.execute_in_process(config, instance, raise_on_error=False, tags=tags | metadata.rules(build))
        )
    return done[0]


def refresh(build: Build) -> None:
    with home.instance(build) as instance:
        status.refresh(instance, Scope(build.layout))


@contextmanager
def _keeping_ctrl_c() -> Iterator[None]:
    """Raises a Ctrl-C that came during the block. Dagster swallows it, and the years that follow must not start."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    # Python writes each signal's number to this socket, whichever handler is installed.
    heard, told = socket.socketpair()
    with heard, told:
        told.setblocking(False)
        usual = signal.set_wakeup_fd(told.fileno())
        try:
            yield
        finally:
            signal.set_wakeup_fd(usual)
        told.close()
        if signal.SIGINT in heard.recv(4096):
            raise KeyboardInterrupt


def _one_step(
    build: Build, product: str, tables: Sequence[str], settings: Sequence[str], done: list[Finished]
) -> dg.JobDefinition:
    """The product's job as one step. Recording a step for each table would take longer than making most of them."""
    scope = Scope(build.layout)

    @dg.op(name="build", out={})
    def make() -> Iterator[dg.AssetMaterialization | dg.AssetCheckEvaluation]:
        with as_failure(scope):
            for number, name in enumerate(tables, 1):
                try:
                    is_made = any(record.slot in build.computed for record in build.make(name))
                except FirmcapError as error:
                    if name in FEEDS:
                        yield dg.AssetCheckEvaluation(**checks.judge_feed(name, error).fields(scope))
                    raise
                log.info("  %2d/%d %s%s", number, len(tables) + 1, name, "" if is_made else " (reused)")
            log.info("  %2d/%d outputs", len(tables) + 1, len(tables) + 1)
            # No sooner: the tables leave no core free, and are when memory is fullest.
            charts.warm_up()
            done.append(finish_product(build, product))
            yield from metadata.materializations(scope, build, done[0], [*tables, outputs_name(product)])
            feeds = [checks.judge_feed(name) for name in tables if name in FEEDS]
            for verdict in (*feeds, *checks.judge_product(build.layout, product, settings)):
                yield dg.AssetCheckEvaluation(**verdict.fields(scope))

    project = dg.ResourceDefinition(lambda _: None, CONFIG)
    return dg.GraphDefinition(scope.name(product), node_defs=[make]).to_job(resource_defs={"project": project})


def _confirm(result: dg.ExecuteInProcessResult | dg.JobExecutionResult) -> None:
    """Raises what a failed run's steps refused, or else the traceback of what went wrong."""
    if result.success:
        return
    for failure in (event.job_failure_data for event in result.all_events if event.is_job_failure):
        if failure.failure_reason and failure.failure_reason.name == "UNEXPECTED_TERMINATION":
            raise KeyboardInterrupt
    refusals = []
    for data in (event.step_failure_data for event in result.all_events if event.is_step_failure):
        if not (data.user_failure_data and REFUSED in data.user_failure_data.metadata):
            raise RuntimeError(data.error.to_string() if data.error else "A step failed.")
        refusals.append(str(data.user_failure_data.description))
    raise FirmcapError("\n".join(dict.fromkeys(refusals)) or "The run did not finish. `firmcap ui` has its log.")
