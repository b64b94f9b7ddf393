"""Writing to the store. Objects and records come first; one rename of `state.json` makes them current."""

import fcntl
import json
import shutil
import tempfile
import uuid
from collections.abc import Iterable
from contextlib import AbstractContextManager, ExitStack
from dataclasses import asdict
from pathlib import Path
from typing import Any

from firmcap.pipeline.layout import Layout
from firmcap.pipeline.store import catalog
from firmcap.pipeline.store.disk import file_hash, locked, move_into_place, write_json
from firmcap.pipeline.store.records import Record, Snapshot
from firmcap.pipeline.store.store import FORMAT, State, Store


class Writer(Store):
    """One process's access to the store, with a scratch folder of its own. Any number may be open at once."""

    def __init__(self, layout: Layout) -> None:
        super().__init__(layout.store)
        self._layout = layout
        self._held = ExitStack()
        # Shared by all writers. Whoever gets it alone knows that no build is running, and may clean up.
        self._held.enter_context(locked(self.root / "locks" / "writers", fcntl.LOCK_SH))
        (self.root / "tmp").mkdir(exist_ok=True)
        self.scratch = Path(tempfile.mkdtemp(dir=self.root / "tmp"))
        self._held.callback(shutil.rmtree, self.scratch, ignore_errors=True)
        if not (self.root / "FORMAT").exists():
            write_json(FORMAT, self.root / "FORMAT", self.scratch)

    def close(self) -> None:
        self._held.close()

    def lock(self, name: str) -> AbstractContextManager[None]:
        """Makes processes take turns at the work called `name`."""
        return locked(self.root / "locks" / name.replace("/", "-"))

    def draft(self) -> Path:
        """A new path in the scratch folder."""
        return self.scratch / f"{uuid.uuid4().hex}.tmp"

    def put(self, draft: Path, sha256: str | None = None) -> str:
        """Moves a finished Parquet file into the store, and gives its name there: the hash of its bytes."""
        name = sha256 or file_hash(draft)
        move_into_place(draft, self.object_path(name))
        return name

    def put_record(self, record: Record) -> None:
        write_json(asdict(record), self.record_path(record.slot, record.id), self.scratch)

    def memo(self, key: str) -> dict[str, Any] | None:
        """What `put_memo` kept under `key`, if its objects are still there."""
        path = self.root / "memos" / f"{key}.json"
        kept: dict[str, Any] | None = json.loads(path.read_bytes()) if path.exists() else None
        return kept if kept and all(self.object_path(name).exists() for name in kept["objects"]) else None

    def put_memo(self, key: str, memo: dict[str, Any]) -> None:
        write_json(memo, self.root / "memos" / f"{key}.json", self.scratch)

    def commit(self, records: Iterable[Record], snapshot: Snapshot | None = None) -> None:
        """Makes records current, all at once, with the snapshot that they belong to."""
        with self.lock("state"):
            before, state = self.state(), self.state()
            state.tables.update({record.slot: record.id for record in records})
            if snapshot:
                write_json(asdict(snapshot), self.snapshot_path(snapshot.id), self.scratch)
                state.products[snapshot.slot] = snapshot.id
                for place in self._places(before) - self._places(state):
                    state.tables.pop(place, None)
            catalog.refresh(self, state, self._layout.catalog, self.draft)
            if state != before:
                write_json(asdict(state), self.root / "state.json", self.scratch)

    def _places(self, state: State) -> set[str]:
        """The tables and years that some current build rests on."""
        snapshots = (json.loads(self.snapshot_path(name).read_bytes()) for name in state.products.values())
        return {place for snapshot in snapshots for place in snapshot["records"]}
