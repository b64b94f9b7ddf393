"""The notice that a current list is out of date."""

from firmcap.pipeline.core.errors import FirmcapError, some
from firmcap.pipeline.core.freshness import Staleness, staleness
from firmcap.pipeline.core.layout import Layout
from firmcap.pipeline.core.store.built import StoredBuild
from firmcap.pipeline.core.store.records import slot
from firmcap.pipeline.results.lists import parse_name

_RESULTS = {"nqc": "list", "raaim": "settlement", "position": "position"}


def notices(layout: Layout, name: int | str, built: StoredBuild) -> list[str]:
    """Why a current list is out of date. A published version is not meant to follow the project."""
    if parse_name(name)[1] is not None:
        return []
    what = f"The {_RESULTS.get(built.snapshot.product, 'result')} for {built.year}"
    try:
        stale = staleness(layout, built.snapshot)
    except FirmcapError as error:
        return [f"{what} may be out of date, and the project cannot be read: {error}"]
    remedy = f"Run `firmcap build --year {built.year} --only {built.snapshot.product}`."
    if stale:
        return [f"{what} is out of date. Changed since its build: {describe(stale)}. {remedy}"]
    if _has_other_list(built):
        return [f"{what} rests on another NQC list than the current one. {remedy} Give it the list's --set flags."]
    return []


def _has_other_list(built: StoredBuild) -> bool:
    """Whether the year's list has since been built with other values, as `--set` allows."""
    place, current = slot("nqc_list", built.year), built.store.snapshot("nqc", built.year)
    if current is None or place not in built.snapshot.records:
        return False
    own, other = (built.store.record(place, build.records[place]) for build in (built.snapshot, current))
    return own.digest != other.digest


def describe(stale: Staleness) -> str:
    """What has changed, in words."""
    named = [
        f"{kind} ({some(names, 5)})" for kind, names in (("input files", stale.files), ("rules", stale.rules)) if names
    ]
    return "; ".join([*named, *(["firmcap or a library of it"] if stale.code else [])])
