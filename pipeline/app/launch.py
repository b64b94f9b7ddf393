"""The one way from the pipeline to Dagster. It is imported only when a job runs or the UI starts."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from firmcap.pipeline.core.layout import Layout

if TYPE_CHECKING:
    from firmcap.pipeline.core.build import Build
    from firmcap.pipeline.results.outputs.finish import Finished


def run_job(build: "Build", product: str, tables: Sequence[str], settings: Sequence[str]) -> "Finished":
    """Runs a product's job on some of its tables and its outputs."""
    from firmcap.assets import launch

    return launch.run_job(build, product, tables, settings)


def serve(layout: Layout, port: int) -> None:
    """Runs the Dagster UI and daemon of a project."""
    from firmcap.assets import ui

    ui.serve(layout, port)
