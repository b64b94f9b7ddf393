"""California resource-adequacy counting.

>>> project = firmcap.Project("my-study")
>>> project.build(2026)
>>> project.table("nqc_list")
"""

import json
import logging
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

from firmcap.pipeline.core.errors import FirmcapError, some
from firmcap.pipeline.core.layout import Layout
from firmcap.pipeline.core.rules.written import as_setting
from firmcap.pipeline.core.store.faults import explained

if TYPE_CHECKING:
    import polars as pl
    from dagster import Definitions

    from firmcap.pipeline.results.compare.comparison import Comparison
    from firmcap.pipeline.results.diff.changes import Difference

__all__ = ["FirmcapError", "Project", "definitions"]

Settings = str | Sequence[str] | Mapping[str, object]


class Project:
    """A project's folder. `work` puts the store, the catalog and the outputs elsewhere."""

    def __init__(self, path: str | Path = ".", work: str | Path | None = None) -> None:
        self._layout = Layout.find(path, work)

    def __repr__(self) -> str:
        return f"Project({str(self._layout.project)!r})"

    @explained()
    def build(self, year: int | Sequence[int], only: str | Sequence[str] = (), settings: Settings = ()) -> list[Path]:
        """Does what `firmcap build` does, and gives the paths of the outputs.

        `only` names products. `settings` is {"ucap.assessment_share": 0.15}, or texts as `--set` takes them.
        Warnings go to the `firmcap` logger. If any build fails, the others finish and FirmcapError is raised.
        """
        from firmcap.pipeline.app import build

        years = [year] if isinstance(year, int | str) else year
        done = build.reported(build.build(self._layout, years, _texts(only), _flags(settings)))
        return list(dict.fromkeys(path for finished in done for path in finished.files))

    @explained()
    def table(self, name: str) -> "pl.DataFrame":
        """A built table, with all its years."""
        from firmcap.pipeline.core.store.built import StoredTables
        from firmcap.pipeline.core.store.store import Store

        tables = StoredTables.current(Store(self._layout.store))
        near = sorted(known for known in tables.records if name.casefold() in known)
        if near and name not in near:
            raise FirmcapError(f"No table {name!r} is built. Did you mean {some(near)}?")
        return tables.table(name)

    @explained()
    def explain(
        self,
        resource: str | None = None,
        year: int | str | None = None,
        month: int | str | None = None,
        *,
        product: str = "nqc",
        lse: str | None = None,
    ) -> dict[str, Any]:
        """Does what `firmcap explain` does. It gives the JSON as a dict, which prints as the text.

        `year` may be a published version, such as "2026@1". With `lse` in place of `resource` it explains a position.
        """
        from firmcap.pipeline.app.explain import explain

        if year is None:
            raise FirmcapError("Give the year to explain.")
        return explain(self._layout, resource, year, month, product, lse)

    @explained()
    def diff(self, before: int | str, after: int | str, month: int | str | None = None) -> "Difference":
        """Does what `firmcap diff` does. The result's `resources` and `months` are Polars frames."""
        from firmcap.pipeline.results.diff.changes import diff

        return diff(self._layout, before, after, month)

    @explained()
    def compare(
        self,
        year: int,
        rules: str | Path | Sequence[str | Path] = (),
        settings: Settings = (),
        common: Settings = (),
        month: int | str | None = None,
        out: str | Path | None = None,
    ) -> "Comparison":
        """Does what `firmcap compare` does with `--rules`, `--set`, `--with` and `--out`.

        Each rule set and each setting is a scenario. The result's `fuels`, `resources`, `positions` and `margins`
        are Polars frames.
        """
        from firmcap.pipeline.results.compare.comparison import compare

        folder = Path(out) if out else None
        return compare(self._layout, year, _texts(rules), _flags(settings), _flags(common), month, folder)

    @explained()
    def pack(
        self,
        year: int,
        out: str | Path,
        *,
        coordinator: str | None = None,
        lse: str | None = None,
        resources: str | Sequence[str] = (),
    ) -> list[Path]:
        """Does what `firmcap pack` does for one of the three kinds of party, and gives the paths of its files."""
        from firmcap.pipeline.results.pack.write import pack

        return pack(self._layout, year, Path(out), coordinator, lse, _texts(resources))

    @explained()
    def export(self, file: str | Path) -> Path:
        """Does what `firmcap export` does, and gives the path of the database."""
        from firmcap.pipeline.results.export import export

        return export(self._layout, Path(file))

    @explained()
    def what_if(
        self,
        year: int,
        outages: str | Sequence[str | Sequence[object]] = (),
        without: str | int | Sequence[str | int] = (),
        price: float | None = None,
    ) -> "pl.DataFrame":
        """Does what `firmcap what-if` does, and gives the rows that change. Notices go to the `firmcap` logger.

        An outage is "RESOURCE,START,END[,MW]", or a tuple of those values.
        """
        from firmcap.pipeline.results.what_if.costs import what_if

        added = [outages] if isinstance(outages, str) else outages
        removed = [without] if isinstance(without, str | int) else without
        found = what_if(self._layout, year, added, list(map(str, removed)), price)
        return _logged(found.resources, found.notices)

    @explained()
    def outlook(self, year: int, month: int | str | None = None) -> "pl.DataFrame":
        """Does what `firmcap outlook` does, and gives a low, expected and high NQC for each month and resource."""
        from firmcap.pipeline.results.outlook.ranges import outlook

        found = outlook(self._layout, year, month)
        return _logged(found.resources, found.notices)

    @explained()
    def backtest(
        self,
        year: int,
        fit: str | Sequence[object] | None = None,
        test: str | Sequence[object] | None = None,
        rules: str | Path | Sequence[str | Path] = (),
        settings: Settings = (),
        out: str | Path | None = None,
        by: Literal["predictor", "fuel", "resource"] = "predictor",
    ) -> "pl.DataFrame":
        """Does what `firmcap backtest` does. A window is "DAY..DAY", or a pair of days.

        It gives the scores, or with `by` those of each fuel, or each resource's forecasts.
        """
        from firmcap.pipeline.results.backtest.run import backtest

        if by not in ("predictor", "fuel", "resource"):
            raise FirmcapError(f"by is 'predictor', 'fuel' or 'resource', and not {by!r}.")
        found = backtest(self._layout, year, fit, test, _texts(rules), _flags(settings), Path(out) if out else None)
        frames = {"predictor": found.scores, "fuel": found.fuels, "resource": found.resources}
        return _logged(frames[by], [found.finding])


def definitions(
    project: str | Path, key_prefix: str | Sequence[str] | None = None, work: str | Path | None = None
) -> "Definitions":
    """A project's Dagster definitions, to merge into your own. Its schedules and sensors are off until turned on."""
    from firmcap.pipeline.app import launch

    return launch.definitions(project, key_prefix, work)


def _logged(rows: "pl.DataFrame", notices: Sequence[str]) -> "pl.DataFrame":
    for notice in notices:
        logging.getLogger("firmcap").warning("%s", notice)
    return rows


def _texts(given: str | Path | Sequence[str | Path]) -> list[str]:
    """An argument that takes one value or several."""
    return [str(value) for value in ([given] if isinstance(given, str | Path) else given)]


def _flags(settings: Settings) -> list[str]:
    """Settings as `--set` takes them. By way of JSON, tuples become lists and dates text."""
    if not isinstance(settings, Mapping):
        return _texts(settings)
    if unset := [key for key, value in settings.items() if value is None]:
        raise FirmcapError(f"The setting {some(unset)} is None. Give it a value, or leave it out.")
    plain = json.loads(json.dumps(dict(settings), default=lambda value: getattr(value, "tolist", value.__str__)()))
    return [as_setting(key, value) for key, value in plain.items()]
