"""DAGSTER_HOME: `store/dagster`, which holds the run history."""

import json
from pathlib import Path
from typing import Any

import dagster as dg

from firmcap.pipeline.store.disk import move_into_place
from firmcap.pipeline.store.writer import Writer


def home(store: Writer) -> Path:
    return store.root / "dagster"


def instance(store: Writer) -> dg.DagsterInstance:
    """The project's instance. Its settings are written anew when they differ, as after a move."""
    folder = home(store)
    # JSON is YAML.
    settings = json.dumps(_settings(folder), indent=2)
    with store.lock("dagster"):
        target = folder / "dagster.yaml"
        if not target.exists() or target.read_text(encoding="utf-8") != settings:
            draft = store.draft()
            draft.write_text(settings, encoding="utf-8")
            move_into_place(draft, target)
        return dg.DagsterInstance.from_config(str(folder))


def _settings(folder: Path) -> dict[str, Any]:
    return {
        "telemetry": {"enabled": False},
        "nux": {"enabled": False},
        "compute_logs": {
            "module": "dagster._core.storage.noop_compute_log_manager",
            "class": "NoOpComputeLogManager",
        },
        "concurrency": {"runs": {"max_concurrent_runs": 2}},
    }
