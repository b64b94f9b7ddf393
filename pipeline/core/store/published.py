"""Reading `store/versions`. That folder is laid out like a store, and needs nothing outside itself."""

import hashlib
import json
from dataclasses import dataclass
from pathlib import Path

from firmcap.pipeline.core.errors import FirmcapError, some
from firmcap.pipeline.core.store.built import StoredBuild
from firmcap.pipeline.core.store.faults import Damaged
from firmcap.pipeline.core.store.records import Snapshot
from firmcap.pipeline.core.store.store import Store

PRODUCT, LIST = "nqc", "nqc_list"
MANIFEST, SEAL = "version.json", "version.sha256"


@dataclass(frozen=True)
class Version:
    """One published list. Paths are relative to `store/versions`."""

    number: int
    published_at: str
    snapshot: Snapshot
    # The path of each input file's frozen copy, by its name in the project.
    inputs: dict[str, str]
    # The SHA-256 of every file that it holds, by path.
    files: dict[str, str]
    # The SHA-256 of its manifest, and so of all the above.
    fingerprint: str
    # What the sanity checks that failed said when it was published.
    failed_checks: list[str]

    @property
    def name(self) -> str:
        return f"{self.snapshot.year}@{self.number}"


def archive(store: Store) -> Store:
    return Store(store.root / "versions")


def version_folder(store: Store, year: int, number: int) -> Path:
    return archive(store).root / str(year) / str(number)


def years(store: Store) -> list[int]:
    """The years that have a published list, oldest first."""
    return [year for year in _numbered(archive(store).root) if numbers(store, year)]


def numbers(store: Store, year: int) -> list[int]:
    """A year's versions, oldest first."""
    return _numbered(archive(store).root / str(year))


def seal(manifest: bytes) -> bytes:
    """The line that `sha256sum` prints for a manifest."""
    return f"{hashlib.sha256(manifest).hexdigest()}  {MANIFEST}\n".encode()


def read_version(store: Store, year: int, number: int | None = None) -> Version:
    """A published version, by default the year's latest."""
    known = numbers(store, year)
    if not known:
        raise FirmcapError(f"No list is published for {year}. Run `firmcap publish --year {year}` first.")
    number = known[-1] if number is None else number
    if number not in known:
        raise FirmcapError(f"There is no version {year}@{number}. Published: {some([f'{year}@{n}' for n in known])}.")
    path = version_folder(store, year, number) / MANIFEST
    try:
        text, sealed = path.read_bytes(), path.with_name(SEAL).read_bytes()
    except FileNotFoundError as error:
        raise Damaged(error.filename) from None
    if sealed != seal(text):
        raise Damaged(path)
    kept = json.loads(text)
    snapshot = Snapshot.from_json(kept["snapshot"])
    if (snapshot.year, kept["number"]) != (year, number):
        raise FirmcapError(f"{path.parent} holds version {snapshot.year}@{kept['number']}. Move it back.")
    fingerprint, failed_checks = sealed[:64].decode(), kept.get("failed_checks", [])
    return Version(number, kept["published_at"], snapshot, kept["inputs"], kept["files"], fingerprint, failed_checks)


def open_version(store: Store, year: int, number: int | None = None) -> StoredBuild:
    """Every table and rule of a published version, by default the year's latest."""
    return StoredBuild(archive(store), read_version(store, year, number).snapshot)


def _numbered(folder: Path) -> list[int]:
    return sorted(int(path.name) for path in folder.glob("[1-9]*") if path.name.isdecimal())
