"""What was last written to a year's outputs. It is kept in the store, where no user edits it."""

import json
from dataclasses import asdict, dataclass, field
from pathlib import Path

from pydantic import TypeAdapter

from firmcap.pipeline.core.code import outputs_hash
from firmcap.pipeline.core.store.disk import file_hash, write_json
from firmcap.pipeline.core.store.store import Store
from firmcap.pipeline.core.store.writer import Writer
from firmcap.pipeline.results.outputs.reported import builds_of


@dataclass(frozen=True)
class Summary:
    """A small table for the terminal. With `total`, its last row is a sum."""

    title: str
    headers: list[str]
    numeric: list[bool]
    rows: list[list[str]]
    total: bool


@dataclass(frozen=True)
class PagePart:
    """One product's share of the page."""

    product: str
    title: str
    labels: dict[str, str]
    # The acronyms of its title and labels, with their meanings.
    terms: dict[str, str]
    # Section titles by anchor.
    contents: dict[str, str]
    html: str
    # Its charts as SVG, by the hash of their spec and data.
    charts: dict[str, str]


@dataclass(frozen=True)
class Entry:
    """The outputs of one build of one product."""

    build: str
    # The builds of other products that its sections asked about, by product and slot.
    asked: dict[str, dict[str, str]]
    # What its failed checks said. They rest on published versions too, so the build does not fix them.
    failed_checks: list[str] | None
    # SHA-256 by file name.
    files: dict[str, str]
    summaries: list[Summary]
    # Its share of the page, so that another product's build need not draw it again.
    part: PagePart

    def holds(self, build: str, current: dict[str, str], folder: Path) -> bool:
        """Whether this is what `build` would write now, and the folder still has it."""
        same = self.build == build and all(builds_of(p, current) == then for p, then in self.asked.items())
        return same and are_intact(self.files, folder)


@dataclass(frozen=True)
class Ledger:
    """An entry for each product, the hashes of the files that they share, and of the code that wrote them."""

    entries: dict[str, Entry] = field(default_factory=dict)
    shared: dict[str, str] = field(default_factory=dict)
    code: str = field(default_factory=outputs_hash)

    @classmethod
    def read(cls, store: Store, year: int) -> "Ledger":
        """The last one written. It only saves work: without it every file is written again."""
        try:
            kept = json.loads(_path(store, year).read_bytes())
            if kept.get("code") == outputs_hash():
                return TypeAdapter(cls).validate_python(kept)
            # Other code wrote the files. Their hashes are kept, so that those no longer made are removed.
            own = {name: sha for entry in kept["entries"].values() for name, sha in entry["files"].items()}
            return cls(shared=kept["shared"] | own)
        except (FileNotFoundError, ValueError, TypeError, KeyError):
            return cls()

    def write(self, store: Writer, year: int) -> None:
        write_json(asdict(self), _path(store, year), store.scratch)

    @property
    def hashes(self) -> dict[str, str]:
        return {name: sha for entry in self.entries.values() for name, sha in entry.files.items()} | self.shared


def are_intact(files: dict[str, str], folder: Path) -> bool:
    return all((folder / name).is_file() and file_hash(folder / name) == sha for name, sha in files.items())


def _path(store: Store, year: int) -> Path:
    return store.root / "outputs" / f"{year}.json"
