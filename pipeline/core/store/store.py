"""Reading the store. Nothing here writes or takes a lock: every file is immutable or replaced whole."""

import glob
import json
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path
from typing import Any

from firmcap.pipeline.core.database import Connection, connect, literal
from firmcap.pipeline.core.errors import FirmcapError
from firmcap.pipeline.core.store.disk import file_hash, json_hash
from firmcap.pipeline.core.store.faults import Damaged
from firmcap.pipeline.core.store.records import Record, Snapshot, rows_of, slot

FORMAT = 1


@dataclass
class State:
    """What is current: a record's ID for each table and year, and a snapshot's for each product and year."""

    tables: dict[str, str] = field(default_factory=dict)
    products: dict[str, str] = field(default_factory=dict)


class Store:
    """The `store/` folder of a project. A file that is not what its name says raises `Damaged`."""

    def __init__(self, root: Path) -> None:
        self.root = root
        # Opens the databases that read its tables. A build puts its own limits on them.
        self.connect: Callable[[], Connection] = connect
        self._records: dict[str, Record] = {}
        _check_format(root / "FORMAT")

    def object_path(self, name: str) -> Path:
        return self.root / "objects" / name[:2] / f"{name}.parquet"

    def record_path(self, place: str, record_id: str) -> Path:
        return self.root / "records" / place / f"{record_id}.json"

    def snapshot_path(self, snapshot_id: str) -> Path:
        return self.root / "snapshots" / f"{snapshot_id}.json"

    def state(self) -> State:
        path = self.root / "state.json"
        if not path.exists():
            return State()
        try:
            kept = json.loads(path.read_bytes())
            return State(dict(kept["tables"]), dict(kept["products"]))
        except (ValueError, TypeError, KeyError):
            raise Damaged(path) from None

    def record(self, place: str, record_id: str) -> Record:
        if record_id not in self._records:
            self._records[record_id] = Record.from_json(_named_by_hash(self.record_path(place, record_id)))
        return self._records[record_id]

    def tables(self, ids: dict[str, str]) -> dict[str, list[Record]]:
        """The records behind `State.tables` or `Snapshot.records`, by table and in the order of years."""
        found: dict[str, list[Record]] = {}
        for place, record_id in sorted(ids.items()):
            record = self.record(place, record_id)
            found.setdefault(record.table, []).append(record)
        return found

    def candidates(self, table: str, year: int | None) -> Iterator[Record]:
        """Every sound record of one year of a table, whatever its rules and inputs."""
        place = slot(table, year)
        for path in sorted((self.root / "records" / place).glob("*.json")):
            with suppress(Damaged):
                yield self.record(place, path.stem)

    def snapshot(self, product: str, year: int) -> Snapshot | None:
        """The current build of a product for a year."""
        current = self.state().products.get(slot(product, year))
        return self.snapshot_by_id(current) if current else None

    def snapshot_by_id(self, snapshot_id: str) -> Snapshot:
        return Snapshot.from_json(_named_by_hash(self.snapshot_path(snapshot_id)))

    def has_object(self, name: str) -> bool:
        """Whether an object is there, with the bytes that it was stored with."""
        path = self.object_path(name)
        try:
            stat = path.stat()
        except FileNotFoundError:
            return False
        return _hash_while(path, (stat.st_ino, stat.st_size, stat.st_mtime_ns, stat.st_ctime_ns)) == name

    def is_whole(self, record: Record) -> bool:
        return all(self.has_object(part.object) for part in record.parts)

    def rows(self, records: Sequence[Record]) -> str:
        """SQL for the rows of some years of one table. Results are checked first; feeds can be too large."""
        for part in (part for record in records if record.year for part in record.parts):
            if not self.has_object(part.object):
                raise Damaged(self.object_path(part.object))
        # DuckDB reads [, * and ? in a path as a pattern.
        return rows_of(records, lambda name: literal(glob.escape(str(self.object_path(name)))))


@lru_cache(maxsize=2**16)
def _hash_while(path: Path, _unchanged: tuple[int, ...]) -> str:
    return file_hash(path)


def _named_by_hash(path: Path) -> dict[str, Any]:
    try:
        data: dict[str, Any] = json.loads(path.read_bytes())
    except (FileNotFoundError, ValueError):
        raise Damaged(path) from None
    if json_hash(data)[:32] != path.stem:
        raise Damaged(path)
    return data


def _check_format(marker: Path) -> None:
    found = marker.read_text(encoding="utf-8", errors="replace").strip() if marker.exists() else str(FORMAT)
    if found == str(FORMAT):
        return
    if found.isascii() and found.isdecimal() and int(found) > FORMAT:
        raise FirmcapError(
            f"{marker.parent} has store format {found}, and this firmcap reads format {FORMAT}. "
            "A newer release wrote it: upgrade firmcap. Nothing was changed."
        )
    raise FirmcapError(
        f"{marker} holds {found[:20]!r}, which is no format that firmcap knows. Nothing was changed. "
        f"If a newer release wrote the store, upgrade firmcap. If this one did, put {FORMAT} in that file."
    )
