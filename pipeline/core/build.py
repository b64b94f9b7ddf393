"""One build's view of a project: its rules, its files, and the tables found fresh or made so far."""

import hashlib
import json
import logging
import time
from collections.abc import Iterable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from functools import cache, cached_property
from importlib.resources import files
from pathlib import Path
from typing import Any, Self

from firmcap.pipeline.core import input_files, validate
from firmcap.pipeline.core.context import StepContext
from firmcap.pipeline.core.database import Connection, Sql, connect
from firmcap.pipeline.core.errors import FirmcapError
from firmcap.pipeline.core.layout import Layout
from firmcap.pipeline.core.limits import hold_memory, hold_threads
from firmcap.pipeline.core.rules.resolve import Rules, project_rules
from firmcap.pipeline.core.steps import Parts, Step, steps
from firmcap.pipeline.core.store.disk import json_hash
from firmcap.pipeline.core.store.records import Record, slot
from firmcap.pipeline.core.store.writer import Writer
from firmcap.schemas.table import shape

log = logging.getLogger("firmcap")


@cache
def code_hash() -> str:
    """A hash of the package's code, so that no result outlives the release that made it."""
    digest = hashlib.sha256()
    for package, pattern in (("pipeline", "*.py"), ("schemas", "*.py"), ("sql", "*.sql")):
        for path in sorted(Path(str(files(f"firmcap.{package}").joinpath("__init__.py"))).parent.rglob(pattern)):
            digest.update(path.read_bytes())
    return digest.hexdigest()[:32]


class Build:
    """Finds or makes tables. What it makes is stored, but not current until the store commits it."""

    def __init__(self, layout: Layout, year: int | None, rules: Rules) -> None:
        self.layout, self.rules, self._year = layout, rules, year
        self.code = code_hash()
        self.store = Writer(layout)
        self.store.connect = self._connect
        # The slots that this build had to compute, each with the seconds that its own work took.
        self.computed: dict[str, float] = {}
        self._records: dict[str, Record] = {}
        self._failures: dict[str, FirmcapError] = {}
        self._files: dict[str, Future[list[input_files.InputFile]]] = {}
        self._hasher = ThreadPoolExecutor(1, "hashes")
        self._has: dict[str, bool] = {}

    @classmethod
    def open(cls, layout: Layout, year: int | None = None, settings: Sequence[str] = ()) -> Self:
        """A build under the project's own rules and `--set` flags. Without a year it reads feeds alone."""
        return cls(layout, year, project_rules(layout, year, settings))

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._hasher.shutdown(cancel_futures=True)
        if "db" in self.__dict__:
            self.db.close()
        self.store.close()

    @cached_property
    def db(self) -> Connection:
        return self._connect()

    def _connect(self) -> Connection:
        threads, memory_limit = self.rule("engine.threads"), self.rule("engine.memory_limit")
        db = connect(threads, memory_limit, self.store.draft())
        if not threads:
            hold_threads(db)
        if not memory_limit:
            hold_memory(db)
        return db

    @property
    def build_year(self) -> int:
        if self._year is None:
            raise FirmcapError("This table is built for a year. Choose one.")
        return self._year

    @property
    def records(self) -> list[Record]:
        """Every table that this build has found fresh or made."""
        return list(self._records.values())

    def rule(self, key: str) -> Any:
        return self.rules[key]

    def has(self, feed: str) -> bool:
        """Whether the feed's folder has any file."""
        if feed not in self._has:
            self._has[feed] = bool(input_files.paths(self.layout, feed))
        return self._has[feed]

    def files(self, feed: str) -> list[input_files.InputFile]:
        self.start_hashing([feed])
        return self._files[feed].result()

    def start_hashing(self, feeds: Iterable[str]) -> None:
        """Lists and hashes some feeds' files in the background. What goes wrong is raised by `files`."""
        for feed in feeds:
            if feed not in self._files:
                self._files[feed] = self._hasher.submit(input_files.input_files, self.layout, feed, self.store)

    def answer(self, question: str) -> Any:
        """Today's answer to one of the questions in `Record.asked`."""
        kind, _, what = question.partition(":")
        if kind == "rule":
            return self.rules.as_json(what)
        if kind == "files":
            return json_hash([[file.name, file.sha256] for file in self.files(what)])
        return self.has(what) if kind == "has" else self._year

    def year_meant(self, year: int | str | None) -> int | None:
        """The year that an entry of `Record.inputs` stands for."""
        return self.build_year if isinstance(year, str) else year

    def years(self, table: str) -> Sequence[int | None]:
        """The years that this build needs of a table."""
        years = steps()[table].years
        return [None] if years is None else years(self)

    @contextmanager
    def reader(self) -> Iterator[Sql]:
        """For a look outside any step: queries read tables by name, and build them if need be."""
        with self.db.cursor() as db:
            yield Sql(db, lambda table: self.store.rows(self.make(table)) if table in steps() else None)

    def make(self, table: str) -> list[Record]:
        """Every year that this build needs of a table."""
        return [self.get(table, year) for year in self.years(table)]

    def get(self, table: str, year: int | None = None) -> Record:
        """One year of a table: a stored result that still holds, or else a new one."""
        place = slot(table, year)
        if place in self._failures:
            raise self._failures[place]
        if place not in self._records:
            try:
                # Locks are taken from a table towards its inputs and never back, so builds cannot deadlock.
                with self.store.lock(f"table/{place}"):
                    found = self._stored(table, year, build=True)
                    self._records[place] = found or self._compute(steps()[table], year)
            except FirmcapError as error:
                self._failures[place] = error
                raise
        return self._records[place]

    def peek(self, table: str, year: int | None = None) -> Record | None:
        """Like `get`, but None where anything would have to be computed."""
        place = slot(table, year)
        if place not in self._records and (found := self._stored(table, year, build=False)):
            self._records[place] = found
        return self._records.get(place)

    def _stored(self, table: str, year: int | None, build: bool) -> Record | None:
        fetch = self.get if build else self.peek
        for record in self.store.candidates(table, year):
            if record.code != self.code or any(self.answer(q) != then for q, then in record.asked.items()):
                continue
            # In the order of reading: once one input differs, the step might never ask for the next.
            now = ((fetch(name, self.year_meant(when)), digest) for name, when, digest in record.inputs)
            if all(found and found.digest == digest for found, digest in now) and self.store.is_whole(record):
                return record
        return None

    def _compute(self, step: Step, year: int | None) -> Record:
        started, upstream = time.perf_counter(), sum(self.computed.values())
        context = StepContext(self, step, year)
        with context.db:
            skipped = step.skip(context) if step.skip else None
            if not skipped:
                log.debug("Building %s", step.name if year is None else f"{step.name} {year}")
            result = Parts([], 0) if skipped else step.compute(context)
            parts = result if isinstance(result, Parts) else validate.stored(result, step, context.db, self.store)
        table = shape(step.model)
        record = Record(
            table=step.name,
            year=year,
            code=self.code,
            asked=context.asked,
            inputs=context.inputs,
            description=table.description,
            columns=[[column.name, column.sql_type, column.description] for column in table.columns],
            parts=parts.parts,
            rows=parts.rows,
            sources=context.sources,
            memos=context.memos,
            warnings=context.warnings,
            facts=json.loads(json.dumps(context.facts)),
            skipped=skipped,
        )
        self.store.put_record(record)
        self.computed[record.slot] = time.perf_counter() - started - (sum(self.computed.values()) - upstream)
        return record
