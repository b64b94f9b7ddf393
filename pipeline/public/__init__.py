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
from firmcap.pipeline.store.faults import explained

if TYPE_CHECKING:
    import polars as pl

    from firmcap.pipeline.audit.compare import Comparison
    from firmcap.pipeline.audit.diff import Difference
    from firmcap.pipeline.audit.explain import Explanation

__all__ = ["FirmcapError", "Project"]


class Project:
    """A project's folder. `work` puts the store, the catalog and the outputs elsewhere."""

    def __init__(self, path: str | Path = ".", work: str | Path | None = None) -> None:
        self._layout = Layout.find(path, work)

    def __repr__(self) -> str:
        return f"Project({str(self._layout.project)!r})"

    @explained()
    def build(
        self, year: int | Sequence[int], only: str | Sequence[str] = (), settings: str | Sequence[str] = ()
    ) -> list[Path]:
        """Does what `firmcap build` does, and gives the paths of the outputs.

        `only` names products, and `settings` are `--set` flags such as "ucap.assessment_share=0.15".
        Warnings go to the `firmcap` logger. If any build fails, the others finish and FirmcapError is raised.
        """
        from firmcap.pipeline.operations import build

        years = [year] if isinstance(year, int | str) else year
        done = build.reported(build.build(self._layout, years, _texts(only), _texts(settings)))
        return list(dict.fromkeys(path for finished in done for path in finished.files))

    @explained()
    def table(self, name: str) -> "pl.DataFrame":
        """A built table, with all its years."""
        from firmcap.pipeline.store.built import Tables
        from firmcap.pipeline.store.store import Store

        return Tables.current(Store(self._layout.store)).table(name)

    @explained()
    def explain(self, resource: str, year: int | str, month: int | None = None) -> "Explanation":
        """Does what `firmcap explain` does. It gives the JSON as a dict, which prints as the text.

        `year` may be a published version, such as "2026@1".
        """
        from firmcap.pipeline.audit.explain import explain

        return explain(self._layout, resource, year, month)

    @explained()
    def diff(self, before: int | str, after: int | str, month: int | None = None) -> "Difference":
        """Does what `firmcap diff` does. The result's `resources` and `months` are Polars frames."""
        from firmcap.pipeline.audit.diff import diff

        return diff(self._layout, before, after, month)

    @explained()
    def compare(
        self,
        year: int,
        rules: str | Path | Sequence[str | Path] = (),
        settings: str | Sequence[str] = (),
        common: str | Sequence[str] = (),
        month: int | None = None,
    ) -> "Comparison":
        """Does what `firmcap compare` does with `--rules`, `--set` and `--with`.

        The result's `fuels` and `resources` are Polars frames.
        """
        from firmcap.pipeline.audit.compare import compare

        return compare(self._layout, year, _texts(rules), _texts(settings), _texts(common), month)


def _texts(given: str | Path | Sequence[str | Path]) -> list[str]:
    """An argument that takes one value or several."""
    return [str(value) for value in ([given] if isinstance(given, str | Path) else given)]
