"""DAGSTER_HOME: `store/dagster`, which holds Dagster's settings and the run history."""

import json
from pathlib import Path
from typing import Any

import dagster as dg

from firmcap.assets import abandoned, history, scale
from firmcap.assets.names import LOCATION
from firmcap.pipeline.core.build import Build
from firmcap.pipeline.core.layout import Layout
from firmcap.pipeline.core.store.disk import write_json

_WORKSPACE = {"python_module": {"module_name": "firmcap.assets.definitions", "location_name": LOCATION}}


def home(layout: Layout) -> Path:
    return layout.store / "dagster"


def instance(build: Build) -> dg.DagsterInstance:
    """The project's instance. Its files are written anew when the settings change or the folder moves."""
    folder, store = home(build.layout), build.store
    files: dict[str, dict[str, Any]] = {
        "dagster.yaml": _settings(build),
        "workspace.yaml": {"load_from": [_WORKSPACE]},
    }
    with store.lock("dagster"):
        for name, content in files.items():
            # JSON is YAML.
            if not (folder / name).exists() or (folder / name).read_bytes() != json.dumps(content).encode():
                write_json(content, folder / name, store.scratch)
        if not (folder / "history").exists():
            draft = store.draft()
            history.create(draft)
            draft.rename(folder / "history")
        # Dagster reads the path of its settings as a pattern, and so misses them in a folder such as "study [2]".
        opened = dg.DagsterInstance.local_temp(str(folder), overrides=files["dagster.yaml"])
        abandoned.fail_killed_commands(opened)
    return opened


def _settings(build: Build) -> dict[str, Any]:
    settings = build.rule("scale")
    config = {"base_dir": str(home(build.layout) / "history")}
    classes = {"run_storage": "Runs", "event_log_storage": "Events", "schedule_storage": "Ticks"}
    sqlite = {key: {"module": history.__name__, "class": name, "config": config} for key, name in classes.items()}
    return {
        **({"storage": scale.storage(settings)} if settings.postgres else sqlite),
        "telemetry": {"enabled": False},
        "nux": {"enabled": False},
        # This keeps a line for each event out of the terminal. The run history still has them all.
        "python_logs": {"python_log_level": "INFO"},
        # Steps print nothing, and capturing their output would start two processes for each run.
        "compute_logs": {
            "module": "dagster._core.storage.noop_compute_log_manager",
            "class": "NoOpComputeLogManager",
        },
        "concurrency": {"runs": {"max_concurrent_runs": 10 if settings.redis else 2}},
        "retention": {"sensor": {"purge_after_days": {"skipped": 7}}},
    }
