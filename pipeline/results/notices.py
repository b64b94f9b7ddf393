"""The notice that a current list is out of date."""

from firmcap.pipeline.core.errors import FirmcapError, some
from firmcap.pipeline.core.freshness import Staleness, staleness
from firmcap.pipeline.core.layout import Layout
from firmcap.pipeline.core.store.built import StoredBuild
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
    return [f"{what} is out of date. Changed since its build: {describe(stale)}. {remedy}"] if stale else []


def describe(stale: Staleness) -> str:
    """What has changed, in words."""
    named = [
        f"{kind} ({some(names, 5)})" for kind, names in (("input files", stale.files), ("rules", stale.rules)) if names
    ]
    return "; ".join([*named, *(["firmcap or a library of it"] if stale.code else [])])
