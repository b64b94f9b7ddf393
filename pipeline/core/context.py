"""What a step is given. Whatever it asks for is noted, and decides later whether its result still holds."""

import json
from collections.abc import Callable, Sequence
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

from firmcap.pipeline.core.database import Sql
from firmcap.pipeline.core.errors import FirmcapError, some
from firmcap.pipeline.core.input_files import InputFile
from firmcap.pipeline.core.steps import Step, build_year, steps
from firmcap.pipeline.core.store.disk import json_hash
from firmcap.pipeline.core.store.records import Record, no_rows
from firmcap.schemas.table import shape

if TYPE_CHECKING:
    from firmcap.pipeline.core.build import Build


@dataclass(frozen=True)
class CacheEntry:
    """Work worth keeping between builds: stored objects, and JSON facts about them."""

    objects: list[str]
    facts: dict[str, Any] = field(default_factory=dict)


class StepContext(Sql):
    """The making of one year of one table. Its queries read the step's inputs by name."""

    def __init__(self, build: "Build", step: Step, year: int | None) -> None:
        super().__init__(build.db.cursor(), self._rows)
        self._build, self._step, self._year = build, step, year
        self.store = build.store
        self.scratch: Path = build.store.scratch
        self.asked: dict[str, Any] = {}
        self.inputs: list[list[Any]] = []
        self.sources: dict[str, str] = {}
        self.memos: list[str] = []
        self.warnings: list[str] = []
        # JSON that is kept with the table, for later steps and for reports.
        self.facts: dict[str, Any] = {}

    @property
    def year(self) -> int:
        """The year of the table that is being made."""
        if self._year is None:
            raise TypeError(f"{self._step.name} has no years")
        return self._year

    @property
    def build_year(self) -> int:
        """The year that the user asked for. A step that reads it is not shared with other years' builds."""
        self._ask("year")
        return self._build.build_year

    def rule(self, key: str) -> Any:
        """A rule (`section.rule`), or a whole section."""
        self._ask(f"rule:{key}")
        return self._build.rule(key)

    def has(self, feed: str) -> bool:
        """Whether the feed's folder has any file."""
        return bool(self._ask(f"has:{feed}"))

    def files(self, feed: str) -> list[InputFile]:
        """A feed's files, in the order of their paths."""
        self._ask(f"files:{feed}")
        files = self._build.files(feed)
        self.sources.update({file.name: file.sha256 for file in files})
        return files

    def records(self, table: str, years: Sequence[int] | None = None) -> list[Record]:
        """The records of an input, built now if need be.

        By default, an input with the same `years` as this step gives this year, and any other gives all the
        years that the build needs of it.
        """
        if table not in self._step.inputs:
            raise KeyError(f"{self._step.name} does not declare {table} among its inputs")
        source = steps()[table]
        wanted: Sequence[int | str | None]
        if source.years is None:
            wanted = [None]
        elif years is not None:
            wanted = years
        elif source.years is self._step.years:
            wanted = [self._year]
        else:
            wanted = ["build"] if source.years is build_year else source.years(self)
        records = [self._build.get(table, self._build.year_meant(year)) for year in wanted]
        for year, record in zip(wanted, records, strict=True):
            if [table, year, record.digest] not in self.inputs:
                self.inputs.append([table, year, record.digest])
        return records

    def use(self, table: str, years: Sequence[int], name: str | None = None) -> None:
        """Makes other years of an input than the default ones readable, under its own name or `name`."""
        self._create("view", name or table, self._rows_of(table, self.records(table, years)))

    def need(self, feed: str, why: str, resources: Sequence[str] = (), instead: str = "") -> None:
        """Stops the build unless a feed among the inputs has rows. `why` follows the words 'It is needed'."""
        if not self.records(feed)[0].rows:
            who = f": {some(resources)}" if resources else ""
            other = f", or {instead}" if instead else ""
            raise FirmcapError(
                f"The {feed} feed has no rows. It is needed {why}{who}. Put its files in inputs/{feed}/{other}."
            )

    def warn(self, text: str) -> None:
        """Keeps a warning with the table. Every build that uses the table shows it."""
        self.warnings.append(text)

    def cached(self, key: object, compute: Callable[[], CacheEntry]) -> CacheEntry:
        """The result of `compute`, which runs only if this release has not yet seen the JSON value `key`."""
        name = self._memo_name(key)
        self.memos.append(name)
        kept = self.store.memo(name)
        if kept is None:
            kept = json.loads(json.dumps(asdict(compute())))
            self.store.put_memo(name, kept)
        return CacheEntry(**kept)

    def is_cached(self, key: object) -> bool:
        """Whether `memo` would find `key` kept."""
        return self.store.memo(self._memo_name(key)) is not None

    def _memo_name(self, key: object) -> str:
        return json_hash([self._build.code, self._step.name, key])

    def _ask(self, question: str) -> Any:
        self.asked[question] = self._build.answer(question)
        return self.asked[question]

    def _rows(self, table: str) -> str | None:
        return self._rows_of(table, self.records(table)) if table in self._step.inputs else None

    def _rows_of(self, table: str, records: list[Record]) -> str:
        if records:
            return self.store.rows(records)
        return no_rows({column.name: column.sql_type for column in shape(steps()[table].model).columns})
