"""A build in which some tables are replaced. It reuses what the store holds, and adds nothing to it."""

from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager, nullcontext
from copy import copy
from dataclasses import replace
from pathlib import Path
from typing import Any, Self

from firmcap.pipeline.core.build import Build
from firmcap.pipeline.core.context import StepContext
from firmcap.pipeline.core.database import scan
from firmcap.pipeline.core.freshness import settings_of
from firmcap.pipeline.core.input_files import InputFile, input_files
from firmcap.pipeline.core.layout import FIRST_YEAR, Layout
from firmcap.pipeline.core.rules.layers import Layer, flags
from firmcap.pipeline.core.rules.resolve import Rules, resolve
from firmcap.pipeline.core.steps import Parts, Result, steps
from firmcap.pipeline.core.store.disk import file_hash
from firmcap.pipeline.core.store.records import Record, no_rows, slot
from firmcap.pipeline.core.store.store import Store
from firmcap.pipeline.core.store.writer import Writer
from firmcap.schemas.table import shape

# The fact under which a replaced table's record holds the query for its rows.
_QUERY = "scenario_query"


class _ScratchWriter(Writer):
    """A writer whose results stay in memory and in its scratch folder, and go when it closes."""

    def __init__(self, *arguments: Any) -> None:
        super().__init__(*arguments)
        self._objects: dict[str, Path] = {}
        self._made: list[Record] = []

    def put(self, draft: Path, sha256: str | None = None) -> str:
        name = sha256 or file_hash(draft)
        self._objects.setdefault(name, draft)
        return name

    def object_path(self, name: str) -> Path:
        return self._objects.get(name) or super().object_path(name)

    def put_record(self, record: Record) -> None:
        self._made.append(record)
        self._records[record.id] = record

    def put_memo(self, key: str, memo: dict[str, Any]) -> None:
        pass

    def candidates(self, table: str, year: int | None) -> Iterator[Record]:
        yield from (record for record in self._made if record.slot == slot(table, year))
        yield from super().candidates(table, year)

    def lock(self, name: str) -> AbstractContextManager[None]:
        return nullcontext()

    def rows(self, records: Sequence[Record]) -> str:
        queries = [f"from ({record.facts[_QUERY]})" for record in records if _QUERY in record.facts]
        return "\nunion all by name\n".join([super().rows(records), *queries])


class Scenario(Build):
    """What a build would give if some tables had other rows. All that rests on those is made by its own steps."""

    writer = _ScratchWriter

    def __init__(self, layout: Layout, year: int | None, rules: Rules) -> None:
        super().__init__(layout, year, rules)
        self._replaced: dict[str, Record] = {}

    def _hash_files(self, feed: str) -> list[InputFile]:
        return input_files(self.layout, feed)

    def fork(self, year: int, rules: Rules) -> Self:
        """A scenario for another year or other rules, with nothing replaced. It shares this one's work, and its end."""
        other = copy(self)
        other._db, other._year, other.rules = self.db, year, rules
        other._records, other._replaced, other._failures, other._left_out = {}, {}, {}, {}
        return other

    def rows(self, table: str, year: int | None = None) -> str:
        """A query for one year of a table as it is now. It holds on any connection while the scenario is open."""
        return f"from ({self.store.rows([self.get(table, year)])})"

    def keep(self, rows: Result) -> str:
        """Such a query for the rows of a relation or a frame."""
        path = self.store.draft()
        if isinstance(rows, Parts):
            raise TypeError("a step that stores its own rows cannot be run apart")
        rows.write_parquet(str(path))
        return f"from {scan(path)}"

    def replace(self, table: str, year: int | None, query: str, facts: dict[str, Any] | None = None) -> None:
        """Gives one year of a table the rows of a query from `rows` or `keep`. Columns that it lacks are empty."""
        types = {column.name: column.sql_type for column in shape(steps()[table].model).columns}
        names = ", ".join(f'"{name}"' for name in types)
        query = f"select {names} from ({no_rows(types)} union all by name from ({query}))"
        [(count,)] = self.db.sql(f"select count(*) from ({query})").fetchall()
        columns = [[name, sql_type, ""] for name, sql_type in types.items()]
        record = Record(table, year, self.code, {}, [], "", columns, [], count, facts={**(facts or {}), _QUERY: query})
        self.hold(record)

    def hold(self, record: Record) -> None:
        """Keeps a table as this record has it, whatever becomes of its inputs."""
        self._replaced[record.slot] = record
        self._records, self._failures = dict(self._replaced), {}

    def inputs(self, table: str, year: int | None = None) -> list[Record]:
        """The records that one year of a table is made from."""
        return [self.get(name, self.year_meant(when)) for name, when in steps()[table].needs(year, self)]

    @contextmanager
    def context(self, records: Sequence[Record], year: int | None = None) -> Iterator[StepContext]:
        """What a step with these inputs is given, for running the methods' own functions and SQL."""
        step = replace(steps()["nqc_list"], inputs=tuple({record.table for record in records}))
        context = StepContext(self, step, year, records)
        with context.db:
            yield context


def with_settings(rules: Rules, *settings: str) -> Rules:
    """The same rules under more `--set` flags."""
    return resolve([Layer("the project's rules", rules.plain), *flags(settings)], None)


def built_settings(layout: Layout, year: int) -> list[str]:
    """The `--set` flags of the newest built list up to this year."""
    store = Store(layout.store)
    snapshot = next(filter(None, (store.snapshot("nqc", earlier) for earlier in range(year, FIRST_YEAR - 1, -1))), None)
    return settings_of(snapshot) if snapshot else []
