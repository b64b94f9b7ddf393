"""The one way from the pipeline to Dagster, which is imported only when one of these needs it."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from firmcap.pipeline.core.layout import Layout

if TYPE_CHECKING:
    from dagster import Definitions

    from firmcap.pipeline.core.build import Build
    from firmcap.pipeline.results.outputs.finish import Finished


def run_job(build: "Build", product: str, tables: Sequence[str], settings: Sequence[str]) -> "Finished":
    """Runs a product's job on some of its tables and its outputs."""
    from firmcap.assets import launch

    return launch.run_job(build, product, tables, settings)


def failure_marker(layout: Layout) -> Path:
    """A file that says that a run has failed since the last good command, so the UI may show something red."""
    return layout.store / "dagster" / "failed"


def clear_failures(build: "Build") -> None:
    """After a good build, turns green what an earlier failure left red and is right now."""
    if failure_marker(build.layout).exists():
        from firmcap.assets import launch

        failure_marker(build.layout).unlink(missing_ok=True)
        launch.refresh(build)


def serve(layout: Layout, port: int) -> None:
    """Runs the Dagster UI and daemon of a project."""
    from firmcap.assets import ui

    ui.serve(layout, port)


def definitions(project: str | Path, key_prefix: str | Sequence[str] | None, work: str | Path | None) -> "Definitions":
    """A project's definitions, for a user's own deployment."""
    from firmcap.assets import definitions

    return definitions.definitions(project, key_prefix, work)
