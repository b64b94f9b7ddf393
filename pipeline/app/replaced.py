"""What a build does to the ones before it: the products that it changes too, and what it would lose."""

from collections.abc import Collection

from firmcap.pipeline.core import graph
from firmcap.pipeline.core.build import Build
from firmcap.pipeline.core.errors import FirmcapError
from firmcap.pipeline.core.steps import products, steps
from firmcap.pipeline.core.store.faults import Damaged
from firmcap.pipeline.core.store.records import slot
from firmcap.schemas.feeds import FEEDS


def changed_with(build: Build, tables: Collection[str]) -> list[str]:
    """The built products that own one of these tables and hold another result of it. Their files must change too."""
    built, owners = build.store.state().products, {table: steps()[table].product for table in tables}
    return [
        product
        for product in products()
        if product in owners.values() and slot(product, build.build_year) in built
        if any(owners.get(table) == product for table in graph.stale(build, product))
    ]


def refuse_to_drop(build: Build, product: str, reason: str) -> None:
    """A product that was built cannot be left out quietly, as its old outputs would pass for new."""
    year = build.build_year
    if slot(product, year) in build.store.state().products:
        raise FirmcapError(
            f"{product} was built for {year} before, and would now be left out: {reason.rstrip('.')}. "
            f"Its old tables remain, and so do its old outputs in {build.layout.outputs(year)}. "
            "Put back what it lacks, or name the other products with --only."
        )


def lost_feeds(build: Build, product: str) -> list[str]:
    """A warning for each feed that the current build read, and that has no files now."""
    try:
        before = build.store.snapshot(product, build.build_year)
        ids = before.records if before else {}
        empty = (slot(feed, None) for feed in FEEDS if slot(feed, None) in ids and not build.has(feed))
        records = [build.store.record(place, ids[place]) for place in empty]
    except Damaged:
        # A build is what mends a damaged record.
        return []
    return [
        f"inputs/{record.table}/ has no files, but the last build of {product} for {build.build_year} read "
        f"{len(record.sources):,} there. This build goes without them. If that is a mistake, put them back."
        for record in records
        if record.sources
    ]
