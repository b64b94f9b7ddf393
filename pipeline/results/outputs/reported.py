"""The build that a report is about."""

from collections.abc import Collection
from typing import Self

from firmcap.pipeline.core.store.built import StoredBuild
from firmcap.pipeline.core.store.records import Snapshot, slot
from firmcap.pipeline.core.store.store import Store
from firmcap.pipeline.results.labels import RuleValues, labels_of


def builds_of(product: str, current: dict[str, str]) -> dict[str, str]:
    """One product's entries among snapshot IDs by slot."""
    return {place: build for place, build in current.items() if place.startswith(f"{product}/")}


class ReportContext(StoredBuild):
    """A finished build, and a way to the other current ones. The page names those that it reads."""

    def __init__(
        self, store: Store, snapshot: Snapshot, current: dict[str, str], failed_checks: list[str] | None
    ) -> None:
        super().__init__(store, snapshot)
        self._current = current
        # None when the checks were not run.
        self.failed_checks = failed_checks
        self.is_whole = True
        self.asked: dict[str, dict[str, str]] = {}
        self.others: dict[str, StoredBuild] = {}

    @classmethod
    def open(cls, store: Store, product: str, year: int, only: Collection[str] | None = None) -> Self:
        """A product's current build. With `only`, each table by resource holds the rows of those resources alone.

        It then has no warnings and sees no other build, since either may name any resource.
        """
        snapshot = store.snapshot(product, year) or StoredBuild.of(store, product, year).snapshot
        built = cls(store, snapshot, store.state().products if only is None else {}, [])
        if only is not None:
            built.is_whole = False
            built.alias("own_ids", "select unnest($own_ids::varchar[]) as resource_id", own_ids=list(only))
            for name, records in built.records.items():
                if any(column == "resource_id" for column, _, _ in records[-1].columns):
                    built.alias(name, f"from ({store.rows(records)}) semi join own_ids using (resource_id)")
        return built

    def years_of(self, product: str) -> list[int]:
        """The years for which another product is built, oldest first."""
        self.asked[product] = builds_of(product, self._current)
        return sorted(int(place.rpartition("/")[2]) for place in self.asked[product])

    def other(self, product: str, year: int) -> StoredBuild | None:
        """The current build of another product, if there is one."""
        if year not in self.years_of(product):
            return None
        place = slot(product, year)
        if place not in self.others:
            self.others[place] = StoredBuild(self.store, self.store.snapshot_by_id(self._current[place]))
        return self.others[place]

    @property
    def warnings(self) -> list[str]:
        return super().warnings if self.is_whole else []

    @property
    def all_rules(self) -> list[RuleValues]:
        """The rules of this build, and of the others that it has read."""
        return [built.snapshot.rules for built in (self, *self.others.values())]

    @property
    def labels(self) -> dict[str, str]:
        return labels_of(*self.all_rules)

    def close(self) -> None:
        for built in (self, *self.others.values()):
            built.db.close()
