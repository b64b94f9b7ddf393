"""Clearing what killed builds left, and stored results that are neither current nor recent.

It never enters `versions/`, which holds its own copy of all that a published version needs.
"""

import fcntl
import json
import shutil
import time
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path

from firmcap.pipeline.core.store.disk import locked
from firmcap.pipeline.core.store.faults import Damaged
from firmcap.pipeline.core.store.records import Record
from firmcap.pipeline.core.store.store import Store

# Every writer shares this lock. Whoever gets it alone knows that no build is running.
WRITERS = "locks/writers"

HOUR = 3600
WEEK = 7 * 24 * HOUR
RECENT_RESULTS = 8


def when_alone(root: Path) -> None:
    """Cleans up unless another writer is open. A clean-up that cannot be done is left to the next."""
    with suppress(OSError, Damaged), locked(root / WRITERS, fcntl.LOCK_EX | fcntl.LOCK_NB):
        litter, last = list((root / "tmp").glob("*")), root / "cleaned"
        for folder in litter:
            shutil.rmtree(folder, ignore_errors=True)
        if litter or not last.exists() or abs(_age(last)) > HOUR:
            _sweep(Store(root))
            last.touch()


def _sweep(store: Store) -> None:
    """Deletes a file only after those that name it, so that it can be stopped at any point."""
    records = list(_records_to_keep(store))
    _delete(store.root.glob("records/*/*/*.json"), {record.id for record in records})

    memos = {name for record in records for name in record.memos}
    # A build that failed on its last file has no record yet for the files that it read.
    memos |= {path.stem for path in store.root.glob("memos/*.json") if _age(path) < WEEK}
    _delete(store.root.glob("memos/*.json"), memos)

    objects = {part.object for record in records for part in record.parts}
    for path in store.root.glob("memos/*.json"):
        with suppress(ValueError, TypeError, KeyError):
            objects.update(json.loads(path.read_bytes())["objects"])
    _delete(store.root.glob("objects/*/*.parquet"), objects)


def _records_to_keep(store: Store) -> Iterator[Record]:
    state = store.state()
    snapshots = set(state.products.values())
    snapshots |= {path.stem for path in store.root.glob("snapshots/*.json") if _age(path) < HOUR}
    wanted = set(state.tables.items())
    for name in snapshots:
        wanted.update(store.snapshot_by_id(name).records.items())
    _delete(store.root.glob("snapshots/*.json"), snapshots)

    for folder in store.root.glob("records/*/*"):
        for rank, path in enumerate(sorted(folder.glob("*.json"), key=_age)):
            if _age(path) < (WEEK if rank < RECENT_RESULTS else HOUR):
                wanted.add((f"{folder.parent.name}/{folder.name}", path.stem))
    for place, record_id in wanted:
        with suppress(Damaged):
            yield store.record(place, record_id)


def _delete(paths: Iterable[Path], but: set[str]) -> None:
    for path in list(paths):
        if path.stem not in but:
            path.unlink()


def _age(path: Path) -> float:
    return time.time() - path.stat().st_mtime
