"""Starting Dagster from the command line: one run of a product's job, or the UI."""

import glob
import logging
import os
import sys
from collections.abc import Sequence
from dataclasses import replace
from itertools import count

import dagster as dg
from dagster._core.events import RunFailureReason
from dagster._core.storage.tags import REPOSITORY_LABEL_TAG

from firmcap.assets import abandoned, graph, home, scale
from firmcap.assets.names import LOCATION, YEAR_TAG, outputs_name
from firmcap.assets.project import REFUSED, lent, run_config
from firmcap.pipeline.app.work import Work
from firmcap.pipeline.core.build import Build
from firmcap.pipeline.core.errors import FirmcapError
from firmcap.pipeline.core.layout import Layout
from firmcap.pipeline.results.outputs.finish import Finished, finish_product

log = logging.getLogger("firmcap")
# A job's page in the UI lists only the runs that name its code location.
_ON_JOB_PAGE = {REPOSITORY_LABEL_TAG: f"__repository__@{LOCATION}"}


def run_job(build: Build, product: str, tables: Sequence[str], settings: Sequence[str]) -> Finished:
    keys = [dg.AssetKey(name) for name in (*tables, outputs_name(product))]
    config = {**run_config(settings), "loggers": {"console": {"config": {"log_level": "CRITICAL"}}}}
    year, number = str(build.build_year), count(1)

    def progress(name: str) -> None:
        is_stored = name in tables and all(build.peek(name, when) for when in build.years(name))
        log.info("  %2d/%d %s%s", next(number), len(keys), name, " (reused)" if is_stored else "")

    with home.instance(build) as instance, abandoned.held(instance) as holder:
        tags = holder | _ON_JOB_PAGE
        if celery := scale.celery_settings(build.layout, build.rule("scale")):
            log.info("  %d steps go to the Celery workers, and wait until one is running", len(keys))
            job = dg.build_reconstructable_job(scale.__name__, "celery_job", (product,), {"celery": celery})
            subset = job.get_subset(asset_selection=set(keys))
            _confirm(dg.execute_job(subset, instance, config, {**tags, YEAR_TAG: year}, asset_selection=keys))
            finished = finish_product(build, product)
            return replace(finished, written=finished.files)
        work = Work(build, tables, [product], progress)
        result = graph.job(product, lent(work)).execute_in_process(
            config,
            instance,
            year,
            raise_on_error=False,
            tags=tags,
            asset_selection=keys,
        )
    _confirm(result)
    return work.finished[product]


def _confirm(result: dg.ExecuteInProcessResult | dg.JobExecutionResult) -> None:
    """Raises what a failed run's steps refused, or else the traceback of what went wrong."""
    if result.success:
        return
    for failure in (event.job_failure_data for event in result.all_events if event.is_job_failure):
        if failure.failure_reason == RunFailureReason.UNEXPECTED_TERMINATION:
            # Dagster ends the run on Ctrl-C, and swallows it. The years that were to follow must not start.
            raise KeyboardInterrupt
    refusals = []
    for data in (event.step_failure_data for event in result.all_events if event.is_step_failure):
        if not (data.user_failure_data and REFUSED in data.user_failure_data.metadata):
            raise RuntimeError(data.error.to_string() if data.error else "A step failed.")
        refusals.append(str(data.user_failure_data.description))
    raise FirmcapError("\n".join(dict.fromkeys(refusals)) or "The run did not finish. `firmcap ui` has its log.")


def serve(layout: Layout, port: int) -> None:
    from firmcap.assets.schedules import check_times

    folder = home.home(layout)
    if glob.has_magic(str(folder)):
        raise FirmcapError(f"Dagster's UI cannot serve {layout.work}, as its path has [, * or ?. Rename the folder.")
    with Build.open(layout) as build, home.instance(build) as instance:
        abandoned.take_over_ui(instance)
        check_times(build.rule("schedule"))
    os.environ.update(DAGSTER_HOME=str(folder), FIRMCAP_PROJECT=str(layout.project), FIRMCAP_WORK=str(layout.work))
    # `dagster dev` reads .env and imports from the folder that it starts in, so that is not the user's.
    os.chdir(folder)
    arguments = ["dev", "-w", "workspace.yaml", "--host", "127.0.0.1", "--port", str(port)]
    quiet = ["-W", "ignore:Function `dev_command` is superseded"]
    os.execv(sys.executable, [sys.executable, *quiet, "-m", "dagster", *arguments, "--log-level", "warning"])
