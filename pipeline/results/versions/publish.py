"""Freezing the current NQC list as a numbered version."""

import json
import shutil
from dataclasses import asdict, replace
from datetime import UTC, datetime
from pathlib import Path

from firmcap.pipeline.core.build import Build
from firmcap.pipeline.core.errors import FirmcapError, some
from firmcap.pipeline.core.freshness import settings_of, staleness
from firmcap.pipeline.core.layout import Layout
from firmcap.pipeline.core.store import published
from firmcap.pipeline.core.store.built import StoredBuild
from firmcap.pipeline.core.store.disk import file_hash, flush, move_into_place, write_json
from firmcap.pipeline.core.store.published import LIST, MANIFEST, PRODUCT, SEAL, Version
from firmcap.pipeline.core.store.records import Snapshot
from firmcap.pipeline.core.store.store import FORMAT, Store
from firmcap.pipeline.core.store.writer import Writer
from firmcap.pipeline.results.outputs.csv_files import write_csv
from firmcap.pipeline.results.outputs.finish import run_checks
from firmcap.pipeline.results.outputs.reported import ReportContext
from firmcap.pipeline.results.report.review.text import review_text


def publish(layout: Layout, year: int) -> tuple[Version, bool]:
    """The version that holds the year's current list, and whether it is new."""
    snapshot = StoredBuild.of(Store(layout.store), PRODUCT, year).snapshot
    with Build.open(layout, year, settings_of(snapshot)) as build, build.store.lock("publish"):
        _check_fresh(build, snapshot)
        store, built = build.store, StoredBuild(build.store, snapshot)
        inputs, files = _freeze(built, layout, store)
        earlier = published.numbers(store, year)
        if earlier and (latest := _latest(store, year)) and _substance(latest.snapshot) == _substance(snapshot):
            return latest, False
        # Once the version exists, it is what the checks compare with.
        failed_checks = run_checks(build, PRODUCT)
        _write_version(built, store, max(earlier, default=0) + 1, inputs, files, failed_checks)
        return published.read_version(store, year), True


def _substance(snapshot: Snapshot) -> Snapshot:
    """A flag that changes no result, such as engine.threads, leaves no trace but "--set" among the rule sets."""
    return replace(snapshot, rule_sets=[name for name in snapshot.rule_sets if name != "--set"])


def _latest(store: Store, year: int) -> Version | None:
    """A damaged version does not stop the next one. `verify` reports it."""
    try:
        return published.read_version(store, year)
    except FirmcapError:
        return None


def _check_fresh(build: Build, snapshot: Snapshot) -> None:
    """What is frozen must be what the user has seen, and what the project gives today."""
    rules = [f"[{name}]" for name, values in snapshot.rules.items() if build.rules.plain.get(name) != values]
    stale = rules + staleness(build.layout, snapshot).tables
    if stale or build.store.snapshot(PRODUCT, snapshot.year) != snapshot:
        raise FirmcapError(
            f"The {snapshot.year} list is out of date: the inputs, the rules or firmcap changed after it was "
            f"built ({some(stale or [LIST], 4)}). "
            f"Run `firmcap build --year {snapshot.year} --only {PRODUCT}`, look at it, and publish again."
        )


def _freeze(built: StoredBuild, layout: Layout, store: Writer) -> tuple[dict[str, str], dict[str, str]]:
    """Copies the inputs, records and objects that the archive lacks. Gives `Version.inputs` and `.files`."""
    archive = published.archive(store)
    inputs, files = {}, {}

    def keep(source: Path, target: Path, sha256: str) -> str:
        if not (target.exists() and file_hash(target) == sha256):
            draft = shutil.copyfile(source, store.draft())
            if file_hash(draft) != sha256:
                raise FirmcapError(f"{source} changed while it was copied. Build again, then publish.")
            _make_read_only(draft)
            move_into_place(draft, target)
        place = target.relative_to(archive.root).as_posix()
        files[place] = sha256
        return place

    write_json(FORMAT, archive.root / "FORMAT", store.scratch)
    for record in (record for records in built.records.values() for record in records):
        path = store.record_path(record.slot, record.id)
        keep(path, archive.record_path(record.slot, record.id), file_hash(path))
        for part in record.parts:
            keep(store.object_path(part.object), archive.object_path(part.object), part.object)
    held = {sha256: archive.root / place for place, sha256 in files.items()}
    for name, sha256 in sorted(built.sources.items()):
        # A Parquet input may be stored as it is, and then its object is its copy.
        target = held.get(sha256, archive.root / "inputs" / sha256[:2] / sha256)
        inputs[name] = keep(layout.project / name, target, sha256)
    for folder in {folder for place in files for folder in Path(place).parents}:
        flush(archive.root / folder)
    return inputs, files


def _write_version(
    built: StoredBuild,
    store: Writer,
    number: int,
    inputs: dict[str, str],
    files: dict[str, str],
    failed_checks: list[str],
) -> None:
    """The version exists from the moment that its folder is renamed into place."""
    draft, target = store.draft(), published.version_folder(store, built.year, number)
    draft.mkdir()
    listing = draft / f"{LIST}.csv"
    write_csv(built, LIST, listing)
    review = draft / "review.txt"
    review.write_text(review_text(ReportContext(store, built.snapshot, {}, failed_checks)), encoding="utf-8")
    manifest = {
        "number": number,
        "published_at": datetime.now(UTC).isoformat(timespec="seconds"),
        "failed_checks": failed_checks,
        "snapshot": asdict(built.snapshot),
        "inputs": inputs,
        "files": {f"{built.year}/{number}/{path.name}": file_hash(path) for path in (listing, review)} | files,
    }
    text = json.dumps(manifest, indent=1).encode()
    (draft / MANIFEST).write_bytes(text)
    (draft / SEAL).write_bytes(published.seal(text))
    for path in draft.iterdir():
        _make_read_only(path)
        flush(path)
    flush(draft)
    target.parent.mkdir(exist_ok=True)
    draft.rename(target)
    flush(target.parent)
    flush(target.parent.parent)


def _make_read_only(path: Path) -> None:
    path.chmod(path.stat().st_mode & 0o444)
