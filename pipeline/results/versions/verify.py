"""Checking a published version: every byte that it holds, and then its list against a rebuild."""

import tempfile
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import polars as pl

from firmcap.pipeline.core.code import code_hash
from firmcap.pipeline.core.errors import FirmcapError
from firmcap.pipeline.core.layout import Layout
from firmcap.pipeline.core.rules.resolve import project_rules
from firmcap.pipeline.core.store import published
from firmcap.pipeline.core.store.built import StoredBuild
from firmcap.pipeline.core.store.disk import file_hash
from firmcap.pipeline.core.store.published import LIST, Version
from firmcap.pipeline.core.store.store import Store
from firmcap.pipeline.results.versions.rebuild import rebuild

KEY = ["compliance_year", "month", "resource_id"]
# Sums of floats depend on the order of threads. A millionth of a MW is one watt.
TOLERANCE = 1e-6


@dataclass(frozen=True)
class Verdict:
    """A version passes if it has no problems. `summary` then says what was checked."""

    name: str
    problems: list[str]
    summary: str = ""


def verify(
    layout: Layout, year: int | None = None, fingerprints: Sequence[str] = (), only: int | None = None
) -> Iterator[Verdict]:
    """A verdict on each version of a year, or of every year, and on each fingerprint that none of them has.

    `only` is the number of the one version to check. Nothing in the project is written.
    """
    store = Store(layout.store)
    years = [found for found in published.years(store) if year in (None, found)]
    if not years:
        raise FirmcapError(
            f"No list is published{f' for {year}' if year else ''}. Run `firmcap publish --year {year or 'YEAR'}`."
        )
    seen = set()
    for found in years:
        for number in range(1, published.numbers(store, found)[-1] + 1) if only is None else [only]:
            try:
                version = published.read_version(store, found, number)
                seen.add(version.fingerprint)
                yield _verdict(store, version, _engine(layout))
            except FirmcapError as error:
                yield Verdict(f"{found}@{number}", [str(error)])
    lost = f"No version{f' of {year}' if year else ''} has it." if only is None else f"{year}@{only} does not have it."
    advice = "If it is right, its version was lost or rewritten: restore store/versions from a backup."
    lost += f" Check it for a slip. {advice}"
    yield from (Verdict(f"Fingerprint {given}", [lost]) for given in fingerprints if given.lower() not in seen)


def _engine(layout: Layout) -> dict[str, Any]:
    """Threads and memory belong to this machine, so they come from today's settings if those can be read."""
    try:
        return dict(project_rules(layout).plain["engine"])
    except FirmcapError:
        return {}


def _verdict(store: Store, version: Version, engine: dict[str, Any]) -> Verdict:
    archive = published.archive(store)
    if changed := list(_changed_files(archive.root, version)):
        return Verdict(version.name, changed)
    built = StoredBuild(archive, version.snapshot)
    frozen = built.table(LIST)
    with tempfile.TemporaryDirectory(prefix="firmcap-verify-") as folder:
        again, corrections = rebuild(version, built, Path(folder).resolve(), engine)
    other_release = built.records[LIST][0].code != code_hash()
    # A note is prose, which a release may word anew.
    problems = list(differences(frozen.drop("note") if other_release else frozen, again))
    if problems and other_release:
        built_by = f"Its frozen files are intact, but other code built it (firmcap {version.snapshot.version})."
        causes = [f"A fault was corrected since, which changes its tables: {text}" for text in corrections]
        problems += [*causes, f"{built_by} Install that release to reproduce it."]
    summary = (
        f"{len(version.files):,} files are unchanged, and {len(version.inputs):,} inputs give the same "
        f"{frozen.height:,} rows. Fingerprint {version.fingerprint}"
    )
    return Verdict(version.name, problems, summary)


def _changed_files(root: Path, version: Version) -> Iterator[str]:
    names = {place: f", the frozen copy of {name}," for name, place in version.inputs.items()}
    for place, sha256 in version.files.items():
        if not (root / place).is_file():
            yield f"store/versions/{place}{names.get(place, '')} is missing. Restore it from a backup."
        elif file_hash(root / place) != sha256:
            yield f"store/versions/{place}{names.get(place, '')} has changed. Restore it from a backup."


def differences(frozen: pl.DataFrame, again: pl.DataFrame) -> Iterator[str]:
    """How a rebuilt list departs from the published one. Columns that only the rebuild has do not count."""
    for rows, other, where in ((frozen, again, "missing from"), (again, frozen, "only in")):
        if (alone := rows.join(other, on=KEY, how="anti")).height:
            yield f"Rows {where} the rebuild: {alone.height:,}, such as {_row(alone)}."
    both = frozen.join(again, on=KEY, suffix=" again")
    for name in (name for name in frozen.columns if name not in KEY):
        if name not in again.columns:
            yield f"The rebuild has no column {name}."
            continue
        then, now = pl.col(name), pl.col(f"{name} again")
        differs = then.ne_missing(now)
        if frozen.schema[name].is_float():
            differs = ((then - now).abs() > TOLERANCE).fill_null(differs)
        if (changed := both.filter(differs).sort(KEY)).height:
            yield (
                f"Rows whose {name} differs: {changed.height:,}, such as {_row(changed)}: "
                f"published {changed[name][0]!r}, rebuilt {changed[f'{name} again'][0]!r}."
            )


def _row(rows: pl.DataFrame) -> str:
    year, month, resource = rows.select(KEY).sort(KEY).row(0)
    return f"{resource} in {year}-{month:02d}"
