"""Importing what the subjects declare, so that no central list has to be kept."""

import importlib
from pathlib import Path
from types import ModuleType

_PIPELINE = Path(__file__).parents[1]


def import_all(*patterns: str) -> list[ModuleType]:
    """Imports the modules and packages under `pipeline/` that fit a pattern, such as `methods/*/steps`."""
    found = [path for pattern in patterns for path in _PIPELINE.glob(f"{pattern}.py") if path.stem != "__init__"]
    found += [path.parent for pattern in patterns for path in _PIPELINE.glob(f"{pattern}/__init__.py")]
    names = [path.relative_to(_PIPELINE).with_suffix("").parts for path in found]
    return [importlib.import_module(".".join(("firmcap.pipeline", *name))) for name in sorted(names, key=_by_subject)]


def _by_subject(name: tuple[str, ...]) -> tuple[str, ...]:
    return name[-2:]
