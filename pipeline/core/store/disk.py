"""The file operations that the store's safety rests on: atomic writes, locks and content hashes."""

import errno
import fcntl
import hashlib
import json
import os
import shutil
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

_BLOCK_BYTES = 4 * 2**20


def file_hash(path: Path) -> str:
    """The SHA-256 of a file's bytes."""
    digest = hashlib.sha256()
    # Each block waits twice for Python's lock, so `hashlib.file_digest`'s small ones crawl beside a busy thread.
    with path.open("rb", buffering=0) as file:
        while block := file.read(_BLOCK_BYTES):
            digest.update(block)
    return digest.hexdigest()


def json_hash(value: Any) -> str:
    """The SHA-256 of a JSON value, whatever the order of its keys."""
    return hashlib.sha256(json.dumps(value, sort_keys=True).encode()).hexdigest()


def flush(path: Path) -> None:
    """Returns once a file's bytes, or a folder's names, are on the disk."""
    descriptor = os.open(path, os.O_RDONLY)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)


def move_into_place(finished: Path, target: Path) -> None:
    """Renames a finished file over `target`, once its bytes are on the disk."""
    flush(finished)
    target.parent.mkdir(parents=True, exist_ok=True)
    try:
        finished.replace(target)
    except OSError as error:
        if error.errno != errno.EXDEV:
            raise
        # store/ may be a link to another file system.
        beside = target.with_name(f".{target.name}.tmp")
        shutil.move(finished, beside)
        move_into_place(beside, target)


def write_json(value: Any, target: Path, scratch: Path) -> None:
    """Writes `target` whole or not at all, by way of the folder `scratch`."""
    draft = scratch / f"{uuid.uuid4().hex}.tmp"
    draft.write_text(json.dumps(value), encoding="utf-8")
    move_into_place(draft, target)


@contextmanager
def locked(path: Path, mode: int = fcntl.LOCK_EX) -> Iterator[None]:
    """Holds a lock that the kernel frees when the process ends, however it ends."""
    path.parent.mkdir(parents=True, exist_ok=True)
    # NFS grants a shared lock only on a file open for reading, and an exclusive one only for writing.
    with path.open("a+") as file:
        fcntl.flock(file, mode)
        yield
