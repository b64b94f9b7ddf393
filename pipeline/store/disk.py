"""The file operations that the store's safety rests on: atomic writes, locks and content hashes."""

import fcntl
import hashlib
import json
import os
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any


def file_hash(path: Path) -> str:
    """The SHA-256 of a file's bytes."""
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def json_hash(value: Any) -> str:
    """The SHA-256 of a JSON value, whatever the order of its keys."""
    return hashlib.sha256(json.dumps(value, sort_keys=True).encode()).hexdigest()


def move_into_place(finished: Path, target: Path) -> None:
    """Renames a finished file over `target`, once its bytes are on the disk."""
    with finished.open("rb") as file:
        os.fsync(file.fileno())
    target.parent.mkdir(parents=True, exist_ok=True)
    finished.replace(target)


def write_json(value: Any, target: Path, scratch: Path) -> None:
    """Writes `target` whole or not at all. `scratch` is a folder on the same file system."""
    draft = scratch / f"{uuid.uuid4().hex}.tmp"
    draft.write_text(json.dumps(value), encoding="utf-8")
    move_into_place(draft, target)


@contextmanager
def locked(path: Path, mode: int = fcntl.LOCK_EX) -> Iterator[None]:
    """Holds a lock that the kernel frees when the process ends, however it ends."""
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("a") as file:
        fcntl.flock(file, mode)
        yield
