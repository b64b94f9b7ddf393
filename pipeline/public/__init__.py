"""California resource-adequacy counting.

>>> project = firmcap.Project("my-study")
>>> project.build(2026)
>>> project.table("nqc_list")
"""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from firmcap.pipeline.errors import FirmcapError
from firmcap.pipeline.layout import Layout

if TYPE_CHECKING:
    import polars as pl

__all__ = ["FirmcapError", "Project"]


class Project:
    """A project's folder. `work` puts the store, the catalog and the outputs elsewhere."""

    def __init__(self, path: str | Path = ".", work: str | Path | None = None) -> None:
        self._layout = Layout.find(path, work)

    def __repr__(self) -> str:
        return f"Project({str(self._layout.project)!r})"

    def build(
        self, year: int | Sequence[int], only: str | Sequence[str] = (), settings: str | Sequence[str] = ()
    ) -> list[Path]:
        """Does what `firmcap build` does, and gives the paths of the outputs.

        `only` names products, and `settings` are `--set` flags such as "ucap.assessment_share=0.15".
        Warnings go to the `firmcap` logger. If any build fails, the others finish and FirmcapError is raised.
        """
        from firmcap.pipeline.operations import build

        years = [year] if isinstance(year, int | str) else year
        only, settings = ([given] if isinstance(given, str) else given for given in (only, settings))
        done = build.reported(build.build(self._layout, years, only, settings))
        return list(dict.fromkeys(path for finished in done for path in finished.files))

    def table(self, name: str) -> "pl.DataFrame":
        """A built table, with all its years."""
        from firmcap.pipeline.store.built import Tables
        from firmcap.pipeline.store.store import Store

        return Tables.current(Store(self._layout.store)).table(name)
