"""In-memory DuckDB connections, and running the package's SQL files on them."""

import glob
import re
from collections.abc import Callable
from functools import cache
from importlib.resources import files
from itertools import count
from pathlib import Path
from typing import TYPE_CHECKING, Any

import duckdb

if TYPE_CHECKING:
    import polars as pl

Connection = duckdb.DuckDBPyConnection
Relation = duckdb.DuckDBPyRelation

_VARIABLE_NUMBERS = count()
_WORD = re.compile(r"\w+")
# A `$name`, or else a stretch in which `$` is plain text: a string, a quoted name or a comment.
_VARIABLE = re.compile(r"""\$([A-Za-z_]\w*)|'[^']*'|"[^"]*"|--.*""")


def literal(text: str | Path) -> str:
    """Text as an SQL string constant."""
    return "'" + str(text).replace("'", "''") + "'"


def identifier(name: str) -> str:
    """A name as a quoted SQL identifier."""
    return '"' + name.replace('"', '""') + '"'


def scan(path: Path) -> str:
    """SQL that reads one Parquet file, whatever its path holds."""
    return f"read_parquet({literal(glob.escape(str(path)))}, hive_partitioning = false)"


@cache
def sql_file(name: str) -> str:
    """The text of `sql/<name>.sql`."""
    return files("firmcap.sql").joinpath(f"{name}.sql").read_text(encoding="utf-8")


def connect(threads: int | None = None, memory_limit: str | None = None, spill: Path | None = None) -> Connection:
    """A new in-memory database in UTC, with the clock macros. It never downloads an extension."""
    config: dict[str, Any] = {"autoinstall_known_extensions": False, "temp_directory": str(spill or "")}
    # The system caches the files already. A second copy would grow to the memory limit.
    config["enable_external_file_cache"] = False
    if threads:
        config["threads"] = threads
    if memory_limit:
        config["memory_limit"] = memory_limit
    db = duckdb.connect(config=config)
    db.execute("set global TimeZone = 'UTC'; set enable_progress_bar = false")
    db.execute(sql_file("clock/macros"))
    return db


class Sql:
    """A connection on which the tables that `source` knows can be read by name.

    A query's `$name` takes the keyword argument of that name, or else the last one given. Each value
    travels as a variable of its own, never as text, so a view keeps the values that it was made with.
    """

    def __init__(self, db: Connection, source: Callable[[str], str | None]) -> None:
        self.db = db
        self._source = source
        self._bound: set[str] = set()
        self._variables: dict[str, str] = {}

    def sql(self, text: str, /, **values: object) -> Relation:
        """A short query written in place."""
        return self.db.sql(self._prepared(text, values))

    def select(self, file: str, /, **values: object) -> Relation:
        """The query in `sql/<file>.sql`."""
        return self.sql(sql_file(file), **values)

    def define(self, file: str, /, name: str | None = None, **values: object) -> None:
        """Runs `sql/<file>.sql` now, and keeps the result under `name` (the file's own by default)."""
        self._create("table", name or Path(file).name, self._prepared(sql_file(file), values))

    def view(self, file: str, /, name: str | None = None, **values: object) -> None:
        """Like `define`, but the rows are made only when read, and never held."""
        self._create("view", name or Path(file).name, self._prepared(sql_file(file), values))

    def alias(self, name: str, text: str, /, **values: object) -> None:
        """Makes a query written in place readable under `name`."""
        self._create("view", name, self._prepared(text, values))

    def register(self, name: str, frame: "pl.DataFrame") -> None:
        """Makes a Polars frame readable under `name`."""
        self._bound.add(name)
        self.db.register(name, frame.to_arrow())

    def _create(self, kind: str, name: str, query: str) -> None:
        self._bound.add(name)
        self.db.execute(f"create or replace temp {kind} {identifier(name)} as\n{query}")

    def _prepared(self, text: str, values: dict[str, object]) -> str:
        # A view takes time to make, so a table gets its own only when a query has its name among its words.
        for word in dict.fromkeys(_WORD.findall(text.lower())):
            if word not in self._bound and (query := self._source(word)):
                self._create("view", word, query)
        for name, value in values.items():
            self._variables[name] = f"{name}_{next(_VARIABLE_NUMBERS)}"
            self.db.execute(f"set variable {identifier(self._variables[name])} = ?", [value])
        # DuckDB's relations take `$name` for a parameter. One that was never set stays so, and is an error.
        return _VARIABLE.sub(lambda m: f"getvariable('{v}')" if (v := self._variables.get(m[1])) else m[0], text)
