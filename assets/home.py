"""DAGSTER_HOME: `store/dagster`, which holds Dagster's settings and the run history."""

import json
import sqlite3
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import dagster as dg
from sqlalchemy import Engine, event

from firmcap.assets import abandoned, scale
from firmcap.assets.scope import LOCATION
from firmcap.pipeline.core.build import Build
from firmcap.pipeline.core.layout import Layout
from firmcap.pipeline.core.store.disk import move_into_place, write_json

MODULE = "firmcap.assets.definitions"
_WORKSPACE = {"python_module": {"module_name": MODULE, "location_name": LOCATION}}


def home(layout: Layout) -> Path:
    return layout.store / "dagster"


@contextmanager
def instance(build: Build) -> Iterator[dg.DagsterInstance]:
    """The project's instance. Its files are written anew when the settings change."""
    folder, store, settings = home(build.layout), build.store, _settings(build)
    with ExitStack() as stack:
        with store.lock("dagster"):
            for name, content in {"dagster.yaml": settings, "workspace.yaml": {"load_from": [_WORKSPACE]}}.items():
                # JSON is YAML.
                if not (folder / name).exists() or (folder / name).read_bytes() != json.dumps(content).encode():
                    write_json(content, folder / name, store.scratch)
            _split_event_log(folder, store.scratch)
            stack.enter_context(_kept_open(folder.resolve()))
            opened = stack.enter_context(dg.DagsterInstance.from_config(stack.enter_context(address(folder))))
            abandoned.fail_killed_commands(opened)
        yield opened


@contextmanager
def address(folder: Path) -> Iterator[str]:
    """A path to the folder that Dagster can use. It reads one as a pattern and as a URL, so "50% [b]" needs a link."""
    if not set("[*?%") & set(str(folder)):
        yield str(folder)
        return
    with TemporaryDirectory() as links:
        Path(links, "home").symlink_to(folder)
        yield f"{links}/home"


@contextmanager
def _kept_open(folder: Path) -> Iterator[None]:
    """Holds the history's files open. Dagster connects anew for each event, and a last close waits for the disk."""
    held: set[str] = set()

    def on_connect(db: object, _: object) -> None:
        path = db.execute("pragma database_list").fetchone()[2] if isinstance(db, sqlite3.Connection) else ""
        if isinstance(db, sqlite3.Connection) and path.startswith(f"{folder}/"):
            # With a write-ahead log this loses nothing in a crash, and at most the last events in a power cut.
            db.execute("pragma synchronous = normal")
            if path not in held:
                held.add(path)
                idle = stack.enter_context(closing(sqlite3.connect(path, timeout=60, check_same_thread=False)))
                idle.executescript("pragma journal_mode = wal; select count(*) from sqlite_master")

    with ExitStack() as stack:
        event.listen(Engine, "connect", on_connect)
        stack.callback(event.remove, Engine, "connect", on_connect)
        yield


def _split_event_log(folder: Path, scratch: Path) -> None:
    """Turns release 0.1's one event log into Dagster's own layout: a file for each run, and an index of all."""
    old = folder / "history" / "event_log.db"
    if not old.exists():
        return
    for name in ("schedules.db", "event_log.db"):
        if (path := old.with_name(name)).exists():
            with closing(sqlite3.connect(path)) as db:
                db.execute("pragma wal_checkpoint(truncate)")
    with closing(sqlite3.connect(old, isolation_level=None)) as db:
        [table] = db.execute("select sql from sqlite_master where name = 'event_logs'").fetchone()
        for (run,) in db.execute("select distinct run_id from event_logs").fetchall():
            db.execute("attach ? as run", [str(scratch / "run.db")])
            db.execute(table.replace("event_logs", "run.event_logs", 1))
            db.execute("insert into run.event_logs select * from main.event_logs where run_id = ?", [run])
            db.execute("detach run")
            move_into_place(scratch / "run.db", old.parent / "runs" / f"{run}.db")
    if old.with_name("schedules.db").exists():
        move_into_place(old.with_name("schedules.db"), folder / "schedules" / "schedules.db")
    # Last, so that a migration that is cut short starts again.
    move_into_place(old, old.parent / "runs" / "index.db")


def _settings(build: Build) -> dict[str, Any]:
    settings = build.rule("scale")
    return {
        **({"storage": scale.storage(settings)} if settings.postgres else {}),
        "telemetry": {"enabled": False},
        "nux": {"enabled": False},
        # This keeps a line for each event out of the terminal. The run history still has them all.
        "python_logs": {"python_log_level": "INFO"},
        # Steps print nothing, and capturing their output would start two processes for each run.
        "compute_logs": {"module": "dagster.core.storage.noop_compute_log_manager", "class": "NoOpComputeLogManager"},
        "concurrency": {"runs": {"max_concurrent_runs": 10 if settings.redis else 2}},
        "retention": {"sensor": {"purge_after_days": {"skipped": 7}}},
    }
