"""Seeded synthetic projects that use every feed. Nothing in them describes a real plant or company."""

from firmcap.pipeline.app.demo.plan import DEMO_CALENDAR_YEAR, DEMO_YEAR, Plan
from firmcap.pipeline.app.demo.project import place_demo, write_demo, write_project

__all__ = ["DEMO_CALENDAR_YEAR", "DEMO_YEAR", "Plan", "place_demo", "write_demo", "write_project"]
