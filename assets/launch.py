"""Starting Dagster from the command line: one run of a product's job, or the UI."""

import logging
import os
import sys
from collections.abc import Sequence
from itertools import count

import dagster as dg

from firmcap.assets import home
from firmcap.assets.definitions import defs
from firmcap.assets.names import job_name, outputs_name
from firmcap.assets.project import REFUSED, lent
from firmcap.pipeline.engine.session import Session
from firmcap.pipeline.errors import FirmcapError
from firmcap.pipeline.layout import Layout
from firmcap.pipeline.operations.work import Work
from firmcap.pipeline.outputs.finish import Finished

log = logging.getLogger("firmcap")


def run_job(session: Session, product: str, tables: Sequence[str], settings: Sequence[str]) -> Finished:
    selection = [dg.AssetKey(name) for name in (*tables, outputs_name(product))]
    number = count(1)
    work = Work(
        session, tables, [product], lambda name: log.info("  %2d/%d %s", next(number), len(selection), name)
    )
    config = {
        "resources": {"project": {"config": {"set": list(settings)}}},
        "loggers": {"console": {"config": {"log_level": "CRITICAL"}}},
    }
    with home.instance(session.store) as instance:
        result = defs.resolve_job_def(job_name(product)).execute_in_process(
            config,
            instance,
            partition_key=str(session.build_year),
            asset_selection=selection,
            resources={"project": lent(work)},
            raise_on_error=False,
        )
    if not result.success:
        raise _failure(result.all_events)
    return work.finished[product]


def _failure(events: Sequence[dg.DagsterEvent]) -> Exception:
    """What the steps refused, or else the traceback of what went wrong."""
    refusals = []
    for data in (event.step_failure_data for event in events if event.is_step_failure):
        if not (data.user_failure_data and REFUSED in data.user_failure_data.metadata):
            return RuntimeError(data.error.to_string() if data.error else "A step failed.")
        refusals.append(str(data.user_failure_data.description))
    return FirmcapError(
        "\n".join(dict.fromkeys(refusals)) or "The run did not finish. `firmcap ui` has its log."
    )


def serve(layout: Layout, port: int) -> None:
    with Session.open(layout) as session, home.instance(session.store):
        folder = home.home(session.store)
    os.environ.update(
        DAGSTER_HOME=str(folder), FIRMCAP_PROJECT=str(layout.project), FIRMCAP_WORK=str(layout.work)
    )
    # `dagster dev` reads .env and imports from the folder that it starts in, so that is not the user's.
    os.chdir(folder)
    arguments = ["dev", "-m", "firmcap.assets.definitions", "--host", "127.0.0.1", "--port", str(port)]
    os.execv(sys.executable, [sys.executable, "-m", "dagster", *arguments, "--log-level", "warning"])
