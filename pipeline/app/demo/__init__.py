"""Seeded synthetic projects that use every feed. Nothing in them describes a real plant or company."""

from pathlib import Path

from firmcap.pipeline.app.demo.plan import DEMO_CALENDAR_YEAR, DEMO_YEAR, Plan
from firmcap.pipeline.app.demo.project import write_project

__all__ = ["DEMO_CALENDAR_YEAR", "DEMO_YEAR", "Plan", "write_demo", "write_project"]


def write_demo(folder: Path) -> None:
    """Write the demo project into `folder`. Its bytes are the same each time."""
    write_project(folder, Plan())
