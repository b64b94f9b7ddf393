"""What the store knows of each table that was built, and of each finished build."""

import re
from collections.abc import Callable, Sequence
from dataclasses import asdict, dataclass, field, fields
from functools import cached_property
from typing import Any, TypeVar

from firmcap.pipeline.core.database import identifier, literal
from firmcap.pipeline.core.store.disk import json_hash

Stored = TypeVar("Stored", "Record", "Snapshot")
# What `own_file` writes, at the end of a part's `select`.
_OWN_FILE = re.compile(r"""(.*?)('(?:[^']|'')*')( /\* schema \w+ \*/ as "source_file", [^']*)""", re.DOTALL)


@dataclass(frozen=True)
class Part:
    """Rows of a table in one stored Parquet object.

    `select` and `where` are SQL over the object's own columns and `file_row_number`. They let an object be
    used as it is, without a rewrite. Without `select` the object has exactly the table's columns.
    """

    object: str
    select: str | None = None
    where: str | None = None


@dataclass(frozen=True)
class Record:
    """One year of one table (year None: the table has no years), and everything that it was made from."""

    table: str
    year: int | None
    code: str
    # What the step asked, with the answers: "rule:<key>", "has:<feed>", "files:<feed>", "year".
    asked: dict[str, Any]
    # [table, year, digest] in the order of reading. The year "build" stands for the year being built.
    inputs: list[list[Any]]
    description: str
    # [name, SQL type, description]
    columns: list[list[str]]
    parts: list[Part]
    rows: int
    # Input files by name, each with the SHA-256 of its bytes.
    sources: dict[str, str] = field(default_factory=dict)
    memos: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    facts: dict[str, Any] = field(default_factory=dict)
    # Why these rules have no use for the table, which is then empty.
    skipped: str | None = None

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> "Record":
        return _restored(cls, data, parts=[Part(**part) for part in data["parts"]])

    def as_json(self) -> dict[str, Any]:
        plain = {entry.name: getattr(self, entry.name) for entry in fields(self)}
        return plain | {"parts": [asdict(part) for part in self.parts]}

    @cached_property
    def id(self) -> str:
        return json_hash(self.as_json())[:32]

    @cached_property
    def digest(self) -> str:
        """A hash of the result alone. While it stays the same, nothing downstream is built again."""
        return json_hash([[asdict(part) for part in self.parts], self.facts, self.skipped])[:32]

    @property
    def slot(self) -> str:
        return slot(self.table, self.year)


@dataclass(frozen=True)
class Snapshot:
    """A finished build of one product for one year: its rules, and the record of every table under it."""

    product: str
    year: int
    version: str
    rule_sets: list[str]
    rules: dict[str, Any]
    citations: dict[str, str]
    # Record IDs by slot.
    records: dict[str, str]

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> "Snapshot":
        return _restored(cls, data)

    @cached_property
    def id(self) -> str:
        return json_hash(asdict(self))[:32]

    @property
    def slot(self) -> str:
        return slot(self.product, self.year)


def _restored(kind: type[Stored], data: dict[str, Any], **converted: Any) -> Stored:
    """Another release may have written more fields or fewer. The ID stays the hash of what it wrote."""
    known = {entry.name: data[entry.name] for entry in fields(kind) if entry.name in data}
    restored = kind(**(known | converted))
    vars(restored)["id"] = json_hash(data)[:32]
    return restored


def slot(name: str, year: int | None) -> str:
    """The place of one year of a table or product: 'nqc_list/2026', 'outages/all'."""
    return f"{name}/{'all' if year is None else year}"


def no_rows(types: dict[str, str]) -> str:
    """SQL for an empty table whose columns have these SQL types."""
    return "select " + ", ".join(f"null::{t} as {identifier(name)}" for name, t in types.items()) + " where false"


def own_file(name: str, schema: str) -> str:
    """SQL for the source_file of an input file that is stored as it is. Files of one schema are read in one scan."""
    return f"{literal(name)} /* schema {json_hash(schema)[:16]} */"


def rows_of(records: Sequence[Record], locate: Callable[[str], str]) -> str:
    """SQL for the rows of some years of one table. `locate` gives an SQL expression for an object's path."""
    # By the text before and after a file's own name, and the filter. A scan for each file would take far more memory.
    groups: dict[tuple[str, str, str | None], list[tuple[str, str]]] = {}
    for record in records:
        own = ", ".join(identifier(name) for name, _, _ in record.columns)
        for part in record.parts:
            found = _OWN_FILE.fullmatch(part.select or "")
            before, name, after = found.groups() if found else (part.select or own, "", "")
            groups.setdefault((before, after, part.where), []).append((locate(part.object), name))
    # The empty first branch fixes the columns' order and types, even for years stored by another release.
    types = {name: sql_type for record in records for name, sql_type, _ in record.columns}
    scans = []
    for (before, after, where), parts in groups.items():
        paths, names = map(", ".join, zip(*parts, strict=True))
        source = f"[{names}][file_index::bigint + 1]" if after and len(parts) > 1 else parts[0][1]
        scan = f"select {before}{source}{after} from read_parquet([{paths}], hive_partitioning = false)"
        scans.append(f"{scan} where {where}" if where else scan)
    return "\nunion all by name\n".join([no_rows(types), *scans])
