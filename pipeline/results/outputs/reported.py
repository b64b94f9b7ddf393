"""The build that a report is about."""

from firmcap.pipeline.core.store.built import StoredBuild
from firmcap.pipeline.core.store.records import Snapshot, slot
from firmcap.pipeline.core.store.store import Store

LABELS = {
    "synthetic": ("Synthetic data", "The inputs are made up. No figure here describes a real resource."),
    "estimate": (
        "Estimate",
        "Public data stands in for records that only the ISO holds. These are not the ISO's figures.",
    ),
}


def builds_of(product: str, current: dict[str, str]) -> dict[str, str]:
    """One product's entries among snapshot IDs by slot."""
    return {place: build for place, build in current.items() if place.startswith(f"{product}/")}


class ReportContext(StoredBuild):
    """A finished build, and a way to the other current ones. The page names those that it reads."""

    def __init__(self, store: Store, snapshot: Snapshot, current: dict[str, str]) -> None:
        super().__init__(store, snapshot)
        self._current = current
        self.asked: dict[str, dict[str, str]] = {}
        self.others: dict[str, StoredBuild] = {}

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
    def labels(self) -> dict[str, str]:
        """What every output must say of itself, as a short label with its meaning."""
        builds = (self, *self.others.values())
        return dict(words for name, words in LABELS.items() if any(b.rule(f"labels.{name}") for b in builds))

    def close(self) -> None:
        for built in (self, *self.others.values()):
            built.db.close()
