"""What has changed under the current builds since they were made."""

from collections.abc import Iterator
from dataclasses import dataclass

from firmcap.pipeline.core import input_files
from firmcap.pipeline.core.build import Build
from firmcap.pipeline.core.code import code_hash
from firmcap.pipeline.core.freshness import set_by_flag, settings_of, staleness
from firmcap.pipeline.core.graph import NOT_RESULTS
from firmcap.pipeline.core.layout import Layout
from firmcap.pipeline.core.rules.layers import rule_set
from firmcap.pipeline.core.rules.resolve import Rules, project_rules
from firmcap.pipeline.core.rules.written import as_setting
from firmcap.pipeline.core.steps import products
from firmcap.pipeline.core.store import published
from firmcap.pipeline.core.store.disk import json_hash
from firmcap.pipeline.core.store.records import Snapshot
from firmcap.pipeline.core.store.store import Store
from firmcap.schemas.feeds import FEEDS


@dataclass(frozen=True)
class Standing:
    """A current build, held against today's files and rules under the `--set` flags that it was made with."""

    product: str
    year: int
    settings: list[str]
    tables: list[str]
    stale: list[str]
    inputs_changed: bool


def listing(layout: Layout) -> str:
    """A hash of the input files' names, sizes and times. It keeps changing while a file grows."""
    found = []
    for path in (path for feed in FEEDS for path in input_files.paths(layout, feed)):
        stat = path.stat() if path.exists() else None
        found.append([str(path.relative_to(layout.inputs)), stat and [stat.st_size, stat.st_ctime_ns]])
    return json_hash(found)


def fingerprint(layout: Layout) -> str:
    """A cheap hash of all that `standings` and the checks depend on."""
    rules = repr(rule_set(layout.settings.name, layout.project))
    store = Store(layout.store)
    versions = [published.numbers(store, year) for year in published.years(store)]
    return json_hash([listing(layout), rules, store.state().products, versions, code_hash()])


def snapshots(layout: Layout) -> Iterator[Snapshot]:
    """The current build of each product and year."""
    store = Store(layout.store)
    for product, _, year in (place.partition("/") for place in sorted(store.state().products)):
        if product in products() and (snapshot := store.snapshot(product, int(year))):
            yield snapshot


def standings(layout: Layout) -> list[Standing]:
    return [_standing(layout, snapshot) for snapshot in snapshots(layout)]


def differing_rules(layout: Layout, year: int | None, build: Snapshot | Rules) -> list[str]:
    """As `--set` flags, the rules of a build that a flag or a run's config made differ from firmcap.toml."""
    values = build.plain if isinstance(build, Rules) else build.rules
    flagged = [key.split(".", 1) for key in set_by_flag(build)]
    own = project_rules(layout, year).plain if flagged else {}
    return [
        as_setting(f"{section}.{name}", values[section][name])
        for section, name in flagged
        if section not in NOT_RESULTS and values[section][name] != own.get(section, {}).get(name)
    ]


def awaits_first_build(layout: Layout, product: str, year: int) -> bool:
    """Whether a product has its feeds, and no build of the year."""
    with Build.open(layout, year) as build:
        return not (build.store.snapshot(product, year) or build.left_out(product))


def _standing(layout: Layout, snapshot: Snapshot) -> Standing:
    stale = staleness(layout, snapshot)
    tables = sorted({place.partition("/")[0] for place in snapshot.records})
    return Standing(snapshot.product, snapshot.year, settings_of(snapshot), tables, stale.tables, bool(stale.files))
