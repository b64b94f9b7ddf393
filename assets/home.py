"""DAGSTER_HOME: `store/dagster`, which holds Dagster's settings and the run history."""

import json
from pathlib import Path
from typing import Any

import dagster as dg

from firmcap.assets import scale
from firmcap.pipeline.engine.session import Session
from firmcap.pipeline.layout import Layout
from firmcap.pipeline.store.disk import write_json

_WORKSPACE = {"python_module": {"module_name": "firmcap.assets.definitions", "location_name": "firmcap"}}


def home(layout: Layout) -> Path:
    return layout.store / "dagster"


def instance(session: Session) -> dg.DagsterInstance:
    """The project's instance. Its files follow the project's settings, and are written anew if they differ."""
    folder, store = home(session.layout), session.store
    files = {"dagster.yaml": _settings(session), "workspace.yaml": {"load_from": [_WORKSPACE]}}
    with store.lock("dagster"):
        for name, content in files.items():
            # JSON is YAML.
            if not (folder / name).exists() or (folder / name).read_bytes() != json.dumps(content).encode():
                write_json(content, folder / name, store.scratch)
        return dg.DagsterInstance.from_config(str(folder))


def _settings(session: Session) -> dict[str, Any]:
    settings = session.rule("scale")
    return {
        **({"storage": scale.storage(settings)} if settings.postgres else {}),
        "telemetry": {"enabled": False},
        "nux": {"enabled": False},
        # Steps print nothing, and capturing their output would start two processes for each run.
        "compute_logs": {
            "module": "dagster._core.storage.noop_compute_log_manager",
            "class": "NoOpComputeLogManager",
        },
        "concurrency": {"runs": {"max_concurrent_runs": 10 if settings.redis else 2}},
        "retention": {"sensor": {"purge_after_days": {"skipped": 7}}},
    }
