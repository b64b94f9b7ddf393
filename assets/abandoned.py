"""Runs whose process was killed. Left as running, they would fill the daemon's queue for ever."""

import fcntl
import os
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import dagster as dg

from firmcap.pipeline.core.errors import FirmcapError
from firmcap.pipeline.core.store.disk import locked

_HOLDER_TAG = "firmcap/command"
_NOW = fcntl.LOCK_EX | fcntl.LOCK_NB
_UNFINISHED = [dg.DagsterRunStatus[name] for name in ("NOT_STARTED", "STARTING", "STARTED", "CANCELING")]


@contextmanager
def held(instance: dg.DagsterInstance) -> Iterator[dict[str, str]]:
    """The tags for a command's run. They name a lock that is held for as long as the command lives."""
    lock = _locks(instance) / uuid.uuid4().hex
    with locked(lock):
        yield {_HOLDER_TAG: lock.name}
        lock.unlink(missing_ok=True)


def fail_killed_commands(instance: dg.DagsterInstance) -> None:
    for lock in _locks(instance).glob("*"):
        with suppress(BlockingIOError), locked(lock, _NOW):
            for run in instance.get_runs(dg.RunsFilter(statuses=_UNFINISHED, tags={_HOLDER_TAG: lock.name})):
                # A run that the UI executes again keeps its parent's tags.
                if not run.parent_run_id:
                    instance.report_run_failed(run, "The command that ran it was stopped.")
            lock.unlink(missing_ok=True)


def take_over_ui(instance: dg.DagsterInstance) -> int:
    """Fails what the last UI left running. Gives the lock whose holders are the project's one UI."""
    lock = os.open(Path(instance.root_directory, "ui.lock"), os.O_CREAT | os.O_RDWR, 0o666)
    try:
        fcntl.flock(lock, _NOW)
    except BlockingIOError:
        raise FirmcapError("`firmcap ui` is running for this project already. Use it, or stop it first.") from None
    for run in instance.get_runs(dg.RunsFilter(statuses=_UNFINISHED)):
        if run.remote_job_origin:
            instance.report_run_failed(run, "The UI that ran it was stopped.")
    return lock


def _locks(instance: dg.DagsterInstance) -> Path:
    return Path(instance.root_directory, "commands")
