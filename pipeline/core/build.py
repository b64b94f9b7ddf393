"""One build of a project. It walks the graph of steps, and reuses each stored table that still holds."""

import json
import logging
import threading
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Self

from firmcap.pipeline.core import input_files, validate
from firmcap.pipeline.core.context import StepContext
from firmcap.pipeline.core.database import Connection, Sql, connect
from firmcap.pipeline.core.errors import FirmcapError
from firmcap.pipeline.core.freshness import ProjectState, changes
from firmcap.pipeline.core.layout import Layout
from firmcap.pipeline.core.limits import hold_memory, hold_threads
from firmcap.pipeline.core.rules.resolve import Rules, project_rules
from firmcap.pipeline.core.steps import BUILD_YEAR, Parts, Step, products, steps
from firmcap.pipeline.core.store.records import Record, slot
from firmcap.pipeline.core.store.writer import Writer
from firmcap.schemas.table import shape

log = logging.getLogger("firmcap")


class Build(ProjectState):
    """Finds or makes tables. What it makes is stored, but not current until the store commits it."""

    writer: type[Writer] = Writer

    def __init__(self, layout: Layout, year: int | None, rules: Rules) -> None:
        super().__init__(layout, year, rules)
        self.store = self.writer(layout, rules["engine.lock_wait_seconds"])
        self.store.connect = self._connect
        # The slots that this build had to compute, each with the seconds that it took.
        self.computed: dict[str, float] = {}
        self._records: dict[str, Record] = {}
        self._failures: dict[str, FirmcapError] = {}
        self._turns: dict[str, threading.Lock] = {}
        self._left_out: dict[str, str | None] = {}
        self._db: Connection | None = None

    @classmethod
    def open(cls, layout: Layout, year: int | None = None, settings: Sequence[str] = ()) -> Self:
        """A build under the project's own rules and `--set` flags. Without a year it reads feeds alone."""
        return cls(layout, year, project_rules(layout, year, settings))

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._hasher.shutdown(cancel_futures=True)
        if self._db:
            self._db.close()
        self.store.close()

    @property
    def db(self) -> Connection:
        """The database of all steps. Each takes a cursor of its own."""
        with self._turns.setdefault("database", threading.Lock()):
            self._db = self._db or self._connect()
        return self._db

    def _connect(self) -> Connection:
        threads, memory_limit = self.rule("engine.threads"), self.rule("engine.memory_limit")
        db = connect(threads, memory_limit, self.store.draft())
        if not threads:
            hold_threads(db)
        if not memory_limit:
            hold_memory(db)
        return db

    def _hash_files(self, feed: str) -> list[input_files.InputFile]:
        return input_files.input_files(self.layout, feed, self.store.scratch)

    @property
    def build_year(self) -> int:
        if self._year is None:
            raise FirmcapError("This table is built for a year. Choose one.")
        return self._year

    @property
    def records(self) -> list[Record]:
        """Every table that this build has found fresh or made."""
        return list(self._records.values())

    def year_meant(self, year: int | str | None) -> int | None:
        """The year that an entry of `Record.inputs` stands for."""
        return self.build_year if year == BUILD_YEAR else None if year is None else int(year)

    def years(self, table: str) -> Sequence[int | None]:
        """The years that this build needs of a table."""
        years = steps()[table].years
        return [None] if years is None else years(self)

    def left_out(self, product: str) -> str | None:
        """Why the project's files make no such product for this year, if they do not."""
        if product not in self._left_out:
            self._left_out[product] = products()[product].left_out(self)
        return self._left_out[product]

    @contextmanager
    def reader(self, *tables: str) -> Iterator[Sql]:
        """For a look at some tables from outside any step. They are built if need be."""
        rows = {table: self.store.rows(self.make(table)) for table in tables}
        with self.db.cursor() as db:
            yield Sql(db, rows.get)

    def make(self, table: str) -> list[Record]:
        """Every year that this build needs of a table."""
        return [self.get(table, year) for year in self.years(table)]

    def get(self, table: str, year: int | None = None) -> Record:
        """One year of a table, after all its declared inputs: a stored result that still holds, or a new one."""
        place, step = slot(table, year), steps()[table]
        # A thread takes its turns from a table towards its inputs and never back, so none can deadlock.
        with self._turns.setdefault(place, threading.Lock()):
            if place in self._failures:
                raise self._failures[place]
            if place not in self._records:
                try:
                    inputs = [(when, self.get(name, self.year_meant(when))) for name, when in step.needs(year, self)]
                    with self.store.lock(f"table/{place}"):
                        self._records[place] = self._stored(step, year, inputs) or self._compute(step, year, inputs)
                except FirmcapError as error:
                    self._failures[place] = error
                    raise
        return self._records[place]

    def peek(self, table: str, year: int | None = None) -> Record | None:
        """Like `get`, but None where anything would have to be computed."""
        place, step = slot(table, year), steps()[table]
        if place not in self._records:
            inputs = []
            for name, when in step.needs(year, self):
                if not (record := self.peek(name, self.year_meant(when))):
                    return None
                inputs.append((when, record))
            if found := self._stored(step, year, inputs):
                self._records[place] = found
        return self._records.get(place)

    def _stored(self, step: Step, year: int | None, inputs: list[tuple[int | str | None, Record]]) -> Record | None:
        for record in self.store.candidates(step.name, year):
            if record.inputs == _listed(inputs) and not changes(record, self) and self.store.is_whole(record):
                return record
        return None

    def _compute(self, step: Step, year: int | None, inputs: list[tuple[int | str | None, Record]]) -> Record:
        started = time.perf_counter()
        context = StepContext(self, step, year, [record for _, record in inputs])
        with context.db:
            # Asked of the context, so that the record notes the rules and feeds that chose its inputs.
            step.needs(year, context)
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
            inputs=_listed(inputs),
            description=table.description,
            columns=[[column.name, column.sql_type, column.description] for column in table.columns],
            parts=parts.parts,
            rows=parts.rows,
            sources=context.sources,
            memos=context.cache_entries,
            warnings=context.warnings,
            facts=json.loads(json.dumps(context.facts)),
            skipped=skipped,
        )
        self.store.put_record(record)
        self.computed[record.slot] = time.perf_counter() - started
        return record


def _listed(inputs: list[tuple[int | str | None, Record]]) -> list[list[object]]:
    return [[record.table, when, record.digest] for when, record in inputs]
