"""A module for each subject, which lists its assets and traces their columns.

A step that no module lists is an asset all the same, without column lineage.
"""

import importlib
import pkgutil
from functools import cache

from firmcap.assets.subjects.table import Table
from firmcap.pipeline.core.steps import Step, steps
from firmcap.schemas.table import shape


@cache
def listed() -> dict[str, Table]:
    modules = (importlib.import_module(f"{__name__}.{module.name}") for module in pkgutil.iter_modules(__path__))
    return {entry.name: entry for module in modules for entry in getattr(module, "ASSETS", ())}


def is_result(table: str) -> bool:
    return table in listed() and listed()[table].is_result


def lineage(step: Step) -> dict[str, list[tuple[str, ...]]]:
    """For each column that can be traced, the inputs and columns that it comes from."""
    entry = listed().get(step.name, Table(step.name))
    copied: dict[str, list[tuple[str, ...]]] = {
        column: [(source, column)] for source in reversed(entry.copies) for column in _columns(source)
    }
    known = copied | entry.columns
    return {column: known[column] for column in _columns(step.name) if known.get(column)}


def _columns(table: str) -> list[str]:
    return [column.name for column in shape(steps()[table].model).columns]
