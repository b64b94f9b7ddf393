"""Listing a feed's files, each with the hash of its bytes."""

import json
import os
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from firmcap.pipeline.core.errors import FirmcapError
from firmcap.pipeline.core.layout import Layout
from firmcap.pipeline.core.store.disk import file_hash, write_json

# File times are coarse, so a file changed this recently could change again without showing it.
_SETTLED_NS = 2_000_000_000
TEMPLATE = "template.csv"


@dataclass(frozen=True)
class InputFile:
    """One of the user's files. `name` is its path from the project's folder."""

    path: Path
    name: str
    sha256: str
    size: int


def paths(layout: Layout, feed: str) -> list[Path]:
    """The files under `inputs/<feed>`, in the order of their paths, less hidden ones and Office's locks."""

    def visible(name: str) -> bool:
        return not name.startswith((".", "~$", "__MACOSX")) and name.lower() not in (
            "thumbs.db",
            "desktop.ini",
        )

    def refuse(error: OSError) -> None:
        raise FirmcapError(f"{error.filename} cannot be listed: {error.strerror}. Make it a readable folder.")

    found: list[Path] = []
    seen: set[Path] = set()
    top = layout.inputs / feed
    for folder, folders, names in os.walk(top, onerror=refuse, followlinks=True) if os.path.lexists(top) else ():
        real = Path(folder).resolve()
        folders[:] = [] if real in seen else sorted(filter(visible, folders))
        found += [] if real in seen else [Path(folder, name) for name in names if visible(name)]
        seen.add(real)
    return sorted((path for path in found if not _is_blank_template(path)), key=Path.as_posix)


def _is_blank_template(path: Path) -> bool:
    """`firmcap init` leaves a header in every feed's folder, which is no data until a row is added."""
    is_small = path.name == TEMPLATE and os.access(path, os.R_OK) and path.is_file() and path.stat().st_size < 1000
    return is_small and len(path.read_bytes().strip().splitlines()) == 1


def _stamp(stat: os.stat_result) -> str:
    """What changes when a file does."""
    return f"{stat.st_size}:{stat.st_ino}:{stat.st_mtime_ns}:{stat.st_ctime_ns}"


def _known_hashes(layout: Layout, feed: str) -> dict[str, list[str]]:
    """The stamp and hash of each of a feed's files, as a build last saw it."""
    with suppress(OSError, ValueError):
        return dict(json.loads(_hashes_path(layout, feed).read_bytes()))
    return {}


def hash_now(layout: Layout, name: str) -> str | None:
    """An input file's hash, or None if it cannot be read. A file that is as a build last saw it is not read."""
    path = layout.project / name
    stamp, sha256 = _known_hashes(layout, name.split("/")[1]).get(name, ["", ""])
    with suppress(OSError):
        if path.is_file():
            return sha256 if stamp == _stamp(path.stat()) else file_hash(path)
    return None


def _hashes_path(layout: Layout, feed: str) -> Path:
    return layout.store / "hashes" / f"{feed}.json"


def input_files(layout: Layout, feed: str, scratch: Path | None = None) -> list[InputFile]:
    """A feed's files. One whose size, inode and times are as before is not hashed again.

    With a writer's `scratch` folder, the hashes are kept in the store for the next time.
    """
    known = _known_hashes(layout, feed)
    settled: dict[str, list[str]] = {}

    def describe(path: Path) -> InputFile:
        name = path.relative_to(layout.project).as_posix()
        try:
            stat = path.stat()
            if not path.is_file():
                raise FirmcapError(f"{name} is not a regular file. Remove it.")
            stamp = _stamp(stat)
            old_enough = time.time_ns() - stat.st_ctime_ns > _SETTLED_NS
            sha256 = known[name][1] if name in known and known[name][0] == stamp else file_hash(path)
        except OSError as error:
            raise FirmcapError(f"{name} cannot be read: {error.strerror}. Mend or remove it.") from None
        if old_enough:
            settled[name] = [stamp, sha256]
        return InputFile(path, name, sha256, stat.st_size)

    with ThreadPoolExecutor(4) as pool:
        files = list(pool.map(describe, paths(layout, feed)))
    if scratch and settled != known:
        write_json(settled, _hashes_path(layout, feed), scratch)
    return files
