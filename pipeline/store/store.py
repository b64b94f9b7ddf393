"""Reading the store. Nothing here writes or takes a lock: every file is immutable or replaced whole."""

import glob
import json
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from firmcap.pipeline.database import literal
from firmcap.pipeline.errors import FirmcapError
from firmcap.pipeline.store.records import Record, Snapshot, rows_of, slot

FORMAT = 1


@dataclass
class State:
    """What is current: a record's ID for each table and year, and a snapshot's for each product and year."""

    tables: dict[str, str] = field(default_factory=dict)
    products: dict[str, str] = field(default_factory=dict)


class Store:
    """The `store/` folder of a project."""

    def __init__(self, root: Path) -> None:
        self.root = root
        marker = root / "FORMAT"
        found = marker.read_text(encoding="utf-8", errors="replace").strip() if marker.exists() else str(FORMAT)
        if found != str(FORMAT):
            raise FirmcapError(
                f"{root} has store format {found!r}, and this firmcap reads format {FORMAT}. "
                "A newer release wrote it: upgrade firmcap. Nothing was changed."
            )

    def object_path(self, name: str) -> Path:
        return self.root / "objects" / name[:2] / f"{name}.parquet"

    def record_path(self, place: str, record_id: str) -> Path:
        return self.root / "records" / place / f"{record_id}.json"

    def snapshot_path(self, snapshot_id: str) -> Path:
        return self.root / "snapshots" / f"{snapshot_id}.json"

    def state(self) -> State:
        path = self.root / "state.json"
        return State(**json.loads(path.read_bytes())) if path.exists() else State()

    def record(self, place: str, record_id: str) -> Record:
        return Record.from_json(json.loads(self.record_path(place, record_id).read_bytes()))

    def tables(self, ids: dict[str, str]) -> dict[str, list[Record]]:
        """The records behind `State.tables` or `Snapshot.records`, by table and in the order of years."""
        found: dict[str, list[Record]] = {}
        for place, record_id in sorted(ids.items()):
            record = self.record(place, record_id)
            found.setdefault(record.table, []).append(record)
        return found

    def candidates(self, table: str, year: int | None) -> Iterable[Record]:
        """Every kept record of one year of a table, whatever its rules and inputs."""
        place = slot(table, year)
        return (self.record(place, path.stem) for path in sorted((self.root / "records" / place).glob("*.json")))

    def snapshot(self, product: str, year: int) -> Snapshot | None:
        """The current build of a product for a year."""
        current = self.state().products.get(slot(product, year))
        return Snapshot(**json.loads(self.snapshot_path(current).read_bytes())) if current else None

    def is_whole(self, record: Record) -> bool:
        return all(self.object_path(part.object).exists() for part in record.parts)

    def rows(self, records: Sequence[Record]) -> str:
        """SQL for the rows of some years of one table."""
        # DuckDB reads [, * and ? in a path as a pattern.
        return rows_of(records, lambda name: literal(glob.escape(str(self.object_path(name)))))
