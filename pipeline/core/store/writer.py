"""Writing to the store. Objects and records come first; one rename of `state.json` makes them current."""

import fcntl
import json
import logging
import os
import shutil
import threading
import time
import uuid
from collections.abc import Iterable, Iterator
from concurrent.futures import CancelledError
from contextlib import AbstractContextManager, ExitStack, contextmanager, suppress
from dataclasses import asdict
from pathlib import Path
from typing import Any

from firmcap.pipeline.core.errors import FirmcapError, some
from firmcap.pipeline.core.layout import Layout
from firmcap.pipeline.core.store import catalog, cleanup
from firmcap.pipeline.core.store.disk import file_hash, json_hash, locked, move_into_place, write_json
from firmcap.pipeline.core.store.faults import Damaged
from firmcap.pipeline.core.store.records import Record, Snapshot
from firmcap.pipeline.core.store.store import FORMAT, State, Store

log = logging.getLogger("firmcap")


class Writer(Store):
    """One process's access to the store, with a scratch folder of its own. Any number may be open at once.

    To a writer, what is damaged was never built, so a build mends it.
    """

    def __init__(self, layout: Layout, lock_wait_seconds: float = 600) -> None:
        super().__init__(layout.store)
        self._layout, self._lock_wait_seconds = layout, lock_wait_seconds
        # Set to end the work of other threads, each at its next draft or wait.
        self.stopping = threading.Event()
        self.scratch = self.root / "tmp" / uuid.uuid4().hex
        # Before, to make room. After, for the build that was killed while this one ran.
        cleanup.when_alone(self.root)
        with ExitStack() as held:
            held.callback(cleanup.when_alone, self.root)
            held.enter_context(self._turn_at(self.root / cleanup.WRITERS, "the store", fcntl.LOCK_SH))
            self.scratch.mkdir(parents=True)
            held.callback(shutil.rmtree, self.scratch, ignore_errors=True)
            if not (self.root / "FORMAT").exists():
                write_json(FORMAT, self.root / "FORMAT", self.scratch)
            self._held = held.pop_all()

    def close(self) -> None:
        self._held.close()

    def lock(self, name: str) -> AbstractContextManager[None]:
        """Makes processes take turns at the work called `name`."""
        return self._turn_at(self.root / "locks" / name.replace("/", "-"), name.replace("/", " ").removesuffix(" all"))

    @contextmanager
    def _turn_at(self, path: Path, what: str, mode: int = fcntl.LOCK_EX) -> Iterator[None]:
        """Holds a lock. A wait of over a second is announced, and one that is too long is given up."""
        started, said, most = time.monotonic(), False, self._lock_wait_seconds
        with ExitStack() as held:
            while True:
                with suppress(BlockingIOError):
                    held.enter_context(locked(path, mode | fcntl.LOCK_NB))
                    break
                waited = time.monotonic() - started
                if waited > most:
                    raise FirmcapError(
                        f"Gave up after waiting {most:g} s for the lock on {what} ({path}), which another firmcap "
                        "process holds. Let it finish or stop it, then try again, or raise engine.lock_wait_seconds."
                    )
                if waited > 1 and not said:
                    log.warning(
                        "Waiting up to %g s for the lock on %s, which another firmcap process holds.", most, what
                    )
                    said = True
                if self.stopping.wait(0.02):
                    raise CancelledError
            yield

    def draft(self) -> Path:
        """A new path in the scratch folder."""
        if self.stopping.is_set():
            raise CancelledError
        return self.scratch / f"{uuid.uuid4().hex}.tmp"

    def put(self, draft: Path, sha256: str | None = None) -> str:
        """Moves a finished Parquet file into the store, and gives its name there: the hash of its bytes."""
        name = sha256 or file_hash(draft)
        # On a shared folder, replacing a file would pull it from under another machine's reader.
        if self.has_object(name):
            draft.unlink()
        else:
            move_into_place(draft, self.object_path(name))
        return name

    def put_record(self, record: Record) -> None:
        write_json(record.as_json(), self.record_path(record.slot, record.id), self.scratch)

    def memo(self, key: str) -> dict[str, Any] | None:
        """What `put_memo` kept under `key`, if it and its objects are still whole."""
        with suppress(FileNotFoundError, ValueError, TypeError, KeyError, AttributeError):
            kept: dict[str, Any] = json.loads((self.root / "memos" / f"{key}.json").read_bytes())
            if kept.pop("sha256") == json_hash(kept) and all(map(self.has_object, kept["objects"])):
                return kept
        return None

    def put_memo(self, key: str, memo: dict[str, Any]) -> None:
        """Does not wait for the disk: a memo that a power cut damages fails its own hash, and is made again."""
        draft, folder = self.draft(), self.root / "memos"
        draft.write_text(json.dumps({**memo, "sha256": json_hash(memo)}), encoding="utf-8")
        folder.mkdir(exist_ok=True)
        draft.replace(folder / f"{key}.json")

    def state(self) -> State:
        """What is current and whole."""
        return self._sound(self._as_written() or State())

    def commit(self, records: Iterable[Record], snapshot: Snapshot | None = None) -> None:
        """Makes records current, all at once, with the snapshot that they belong to."""
        with self.lock("state"):
            written, state = self._as_written(), self.state()
            before = written or State()
            lost = before.products.keys() - state.products.keys()
            state.tables.update({record.slot: record.id for record in records})
            if snapshot:
                rested_on = self._places(state)
                write_json(asdict(snapshot), self.snapshot_path(snapshot.id), self.scratch)
                state.products[snapshot.slot] = snapshot.id
                for place in rested_on - self._places(state):
                    state.tables.pop(place, None)
            self._mark_replaced(before, state)
            catalog.refresh(self, state, self._layout.catalog, self.scratch)
            if state != written:
                write_json(asdict(state), self.root / "state.json", self.scratch)
        if written is None:
            log.warning("Warning: store/state.json was damaged. Build your other years and products again.")
        if lost := lost - state.products.keys():
            log.warning("Warning: stored files of %s were damaged. Build them again.", some(sorted(lost)))

    def _as_written(self) -> State | None:
        with suppress(Damaged):
            return super().state()
        return None

    def _sound(self, state: State) -> State:
        sound = State()
        for place, record_id in state.tables.items():
            with suppress(Damaged):
                if self.is_whole(self.record(place, record_id)):
                    sound.tables[place] = record_id
        for place, snapshot_id in state.products.items():
            with suppress(Damaged):
                under = self.snapshot_by_id(snapshot_id).records
                if all(self.is_whole(self.record(*entry)) for entry in under.items()):
                    sound.products[place] = snapshot_id
        return sound

    def _places(self, state: State) -> set[str]:
        """The tables and years that some current build rests on."""
        return {place for name in state.products.values() for place in self.snapshot_by_id(name).records}

    def _mark_replaced(self, before: State, state: State) -> None:
        """Clean-up goes by a file's time, so what stops being current gets the time of now."""
        paths = [self.record_path(*entry) for entry in before.tables.items() - state.tables.items()]
        paths += [self.snapshot_path(name) for _, name in before.products.items() - state.products.items()]
        for path in paths:
            with suppress(FileNotFoundError, PermissionError):
                os.utime(path)
