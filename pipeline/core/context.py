"""What a step is given. Whatever it asks for is noted, and decides later whether its result still holds."""

import json
from collections.abc import Callable, Sequence
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

from firmcap.pipeline.core.database import Sql
from firmcap.pipeline.core.errors import FirmcapError, some
from firmcap.pipeline.core.input_files import InputFile
from firmcap.pipeline.core.steps import Step, steps
from firmcap.pipeline.core.store.disk import json_hash
from firmcap.pipeline.core.store.records import Record, no_rows
from firmcap.schemas.table import shape

if TYPE_CHECKING:
    from firmcap.pipeline.core.build import Build

CORRECTIONS = "corrections_of_faults"


@dataclass(frozen=True)
class CacheEntry:
    """Work worth keeping between builds: stored objects, and JSON facts about them."""

    objects: list[str]
    facts: dict[str, Any] = field(default_factory=dict)


class StepContext(Sql):
    """The making of one year of one table. Its queries read the step's declared inputs by name, and no others."""

    def __init__(self, build: "Build", step: Step, year: int | None, inputs: Sequence[Record] = ()) -> None:
        super().__init__(build.db.cursor(), self._rows)
        self._build, self._step, self._year, self._inputs = build, step, year, inputs
        self.store = build.store
        self.scratch: Path = build.store.scratch
        self.asked: dict[str, Any] = {}
        self.sources: dict[str, str] = {}
        self.cache_entries: list[str] = []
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

    def left_out(self, product: str) -> str | None:
        """Why the files make no such product. It is not noted, so the product must read what decides it."""
        return self._build.left_out(product)

    def files(self, feed: str) -> list[InputFile]:
        """A feed's files, in the order of their paths."""
        self._ask(f"files:{feed}")
        files = self._build.files(feed)
        self.sources.update({file.name: file.sha256 for file in files})
        return files

    def records(self, table: str) -> list[Record]:
        """The records of a declared input, one for each of its years."""
        if table not in self._step.inputs:
            raise KeyError(f"{self._step.name} does not declare {table} among its inputs")
        return [record for record in self._inputs if record.table == table]

    def rename(self, table: str, name: str) -> None:
        """Makes an input readable under another name, so that the step can give its own to something else."""
        self._create("view", name, self._rows(table) or f"from {table}")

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

    def corrected(self, text: str) -> None:
        """Notes that a fault of an earlier release would have given other rows here. `verify` quotes the text."""
        self.facts.setdefault(CORRECTIONS, []).append(text)

    def cached(self, key: object, compute: Callable[[], CacheEntry]) -> CacheEntry:
        """The result of `compute`, which runs only if this release has not yet seen the JSON value `key`."""
        name = self._cache_name(key)
        self.cache_entries.append(name)
        kept = self.store.memo(name)
        if kept is None:
            kept = json.loads(json.dumps(asdict(compute())))
            self.store.put_memo(name, kept)
        return CacheEntry(**kept)

    def is_cached(self, key: object) -> bool:
        """Whether `cached` would find `key` kept."""
        return self.store.memo(self._cache_name(key)) is not None

    def _cache_name(self, key: object) -> str:
        return json_hash([self._build.code, self._step.name, key])

    def _ask(self, question: str) -> Any:
        self.asked[question] = self._build.answer(question)
        return self.asked[question]

    def _rows(self, table: str) -> str | None:
        if table not in self._step.inputs:
            return None
        if records := self.records(table):
            return self.store.rows(records)
        return no_rows({column.name: column.sql_type for column in shape(steps()[table].model).columns})
