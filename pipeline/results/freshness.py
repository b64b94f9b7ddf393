"""What has changed in a project since one of its builds. It writes nothing, and imports nothing slow."""

from contextlib import suppress
from typing import Any

from firmcap.pipeline.core import input_files
from firmcap.pipeline.core.errors import FirmcapError, some
from firmcap.pipeline.core.layout import Layout
from firmcap.pipeline.core.rules.layers import rule_set
from firmcap.pipeline.core.store.built import StoredBuild
from firmcap.pipeline.core.store.disk import file_hash
from firmcap.pipeline.results.lists import parse_name


def notices(layout: Layout, name: int | str, built: StoredBuild) -> list[str]:
    """Why a current list is out of date. A published version is not meant to follow the project."""
    if parse_name(name)[1] is not None:
        return []
    try:
        changes = {"input files": _changed_files(layout, built), "rules": _changed_rules(layout, built)}
    except FirmcapError as error:
        return [f"The list for {built.year} may be out of date, and the project cannot be read: {error}"]
    found = "; ".join(f"{kind} ({some(names, 5)})" for kind, names in changes.items() if names)
    remedy = f"Run `firmcap build --year {built.year} --only nqc`."
    return [f"The list for {built.year} is out of date. Changed since its build: {found}. {remedy}"] if found else []


def _changed_files(layout: Layout, built: StoredBuild) -> list[str]:
    """The files that are new, changed or gone, in the feeds that the build asked about."""
    asked = {
        key: then for records in built.records.values() for record in records for key, then in record.asked.items()
    }
    sources = built.sources
    changed: list[str] = []
    for feed in {key.partition(":")[2] for key in asked if key.startswith(("files:", "has:"))}:
        names = [path.relative_to(layout.project).as_posix() for path in input_files.paths(layout, feed)]
        if f"files:{feed}" in asked:
            then = {(name, sha256) for name, sha256 in sources.items() if name.startswith(f"inputs/{feed}/")}
            known = input_files.known_hashes(layout, feed)
            changed += {name for name, _ in then ^ {(name, hash_now(layout, name, known)) for name in names}}
        elif bool(names) != asked[f"has:{feed}"]:
            changed += names or [f"inputs/{feed}/"]
    return sorted(changed)


def hash_now(layout: Layout, name: str, known: dict[str, list[str]] | None = None) -> str | None:
    """An input file's hash, or None if it cannot be read. A file that is as a build last saw it is not read."""
    path = layout.project / name
    stamp, sha256 = (input_files.known_hashes(layout, name.split("/")[1]) if known is None else known).get(
        name, ["", ""]
    )
    with suppress(OSError):
        if path.is_file():
            return sha256 if stamp == input_files.stamp_of(path.stat()) else file_hash(path)
    return None


def _changed_rules(layout: Layout, built: StoredBuild) -> list[str]:
    """The rules that the build read and the rule files now state otherwise, less those that its flags set.

    The files are taken as they are written, because the rules' models are slow to import.
    """
    stated = {
        f"{section}.{name}": entry["value"] if isinstance(entry, dict) and set(entry) == {"value", "source"} else entry
        for layer in rule_set(layout.settings.name, layout.project)
        for section, entries in layer.sections.items()
        if (layer.from_year or 0) <= built.year and isinstance(entries, dict)
        for name, entry in entries.items()
    }
    used, citations = set(built.rules_used), built.snapshot.citations
    return sorted(
        key
        for section, values in built.snapshot.rules.items()
        for name, value in values.items()
        if {section, key := f"{section}.{name}"} & used and citations.get(key) != "set by --set"
        if (not _states(key, stated[key], value) if key in stated else key in citations)
    )


def _states(key: str, stated: Any, built: Any) -> bool:
    """Two rules need their own care: one is kept sorted, and one has no defaults, so that a lost field shows."""
    if isinstance(stated, list) and key == "stats.assessment_shares":
        return all(share in built for share in stated) and all(share in stated for share in built)
    if key == "inputs.files" and _agrees(stated, built):
        return _agrees(built, stated)
    return _agrees(stated, built)


def _agrees(stated: Any, built: Any) -> bool:
    """Whether a TOML value can have given a rule's JSON value, in which tables have their defaults filled in."""
    if isinstance(stated, dict) and isinstance(built, dict):
        return all(_agrees(item, built.get(str(key))) for key, item in stated.items())
    if isinstance(stated, list) and isinstance(built, list):
        return len(stated) == len(built) and all(map(_agrees, stated, built))
    return bool(stated == built) or (stated is False and built is None) or _code(stated) == _code(built)


def _code(value: Any) -> str:
    """A nature of work or a unit may be typed in any case, and with spaces."""
    return "_".join(str(value).upper().replace("/", " ").split())
