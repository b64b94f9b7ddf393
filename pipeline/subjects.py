"""Finding what each subject contributes, so that no central list has to be kept."""

import importlib
from pathlib import Path
from types import ModuleType


def modules(name: str) -> list[ModuleType]:
    """Imports `firmcap.pipeline.<subject>.<name>` for every subject that has one."""
    found = [path for pattern in (f"*/{name}.py", f"*/{name}/__init__.py") for path in _HERE.glob(pattern)]
    subjects = sorted(path.relative_to(_HERE).parts[0] for path in found)
    return [importlib.import_module(f"firmcap.pipeline.{subject}.{name}") for subject in subjects]


_HERE = Path(__file__).parent
