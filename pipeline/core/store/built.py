"""Reading built tables by name. This imports neither pandera nor Dagster, so that it starts at once."""

from typing import TYPE_CHECKING, Any

from firmcap.pipeline.core.database import Sql, identifier
from firmcap.pipeline.core.errors import FirmcapError, suggestion
from firmcap.pipeline.core.store.records import Record, Snapshot
from firmcap.pipeline.core.store.store import Store

if TYPE_CHECKING:
    import polars as pl


class StoredTables(Sql):
    """Some stored tables, as they were at one moment."""

    def __init__(self, store: Store, ids: dict[str, str]) -> None:
        self.store = store
        self.records: dict[str, list[Record]] = store.tables(ids)
        super().__init__(store.connect(), lambda name: store.rows(self.records[name]) if name in self.records else None)

    @classmethod
    def current(cls, store: Store) -> "StoredTables":
        """Every table with all its years, as `firmcap.duckdb` shows them."""
        return StoredTables(store, store.state().tables)

    def has(self, table: str) -> bool:
        """Whether the table was built and has rows."""
        return any(record.rows for record in self.records.get(table, ()))

    def table(self, name: str) -> "pl.DataFrame":
        if name not in self.records:
            hint = suggestion(name, self.records) or " Run `firmcap build --year YEAR` first."
            raise FirmcapError(f"No table {name!r} is built.{hint}")
        rows: pl.DataFrame = self.sql(f"from {identifier(name)}").pl()
        return rows


class StoredBuild(StoredTables):
    """One finished build of a product: exactly the tables and rules that gave its results."""

    def __init__(self, store: Store, snapshot: Snapshot) -> None:
        super().__init__(store, snapshot.records)
        self.snapshot = snapshot
        self.year = snapshot.year

    @classmethod
    def of(cls, store: Store, product: str, year: int) -> "StoredBuild":
        """The current build of a product for a year."""
        snapshot = store.snapshot(product, year)
        if snapshot is None:
            years = [p.rpartition("/")[2] for p in sorted(store.state().products) if p.startswith(f"{product}/")]
            known = f" Built so far: {', '.join(years)}." if years else ""
            raise FirmcapError(
                f"{product} is not built for {year}.{known} Run `firmcap build --year {year} --only {product}`."
            )
        return cls(store, snapshot)

    def rule(self, key: str) -> Any:
        """A rule's value in this build, as JSON."""
        section, _, name = key.partition(".")
        return self.snapshot.rules[section][name]

    @property
    def rules_used(self) -> list[str]:
        """The keys of the rules that some table of this build asked for."""
        asked = {key for records in self.records.values() for record in records for key in record.asked}
        return sorted(key.removeprefix("rule:") for key in asked if key.startswith("rule:"))

    @property
    def sources(self) -> dict[str, str]:
        """The input files, each with the SHA-256 of its bytes."""
        return {n: sha for records in self.records.values() for r in records for n, sha in r.sources.items()}

    @property
    def warnings(self) -> list[str]:
        return list(dict.fromkeys(w for records in self.records.values() for r in records for w in r.warnings))
