"""The built tables as a DuckDB database that stands alone."""

import logging
import shutil
import tempfile
from collections.abc import Collection
from pathlib import Path

import duckdb

from firmcap.pipeline.core.database import connect, identifier, literal, sql_file
from firmcap.pipeline.core.errors import FirmcapError, some
from firmcap.pipeline.core.layout import Layout
from firmcap.pipeline.core.store.built import StoredBuild, StoredTables
from firmcap.pipeline.core.store.store import Store
from firmcap.pipeline.results.destinations import check_destination, drafting
from firmcap.pipeline.results.labels import caveats_of, label_lines, label_names
from firmcap.pipeline.results.notices import notices

log = logging.getLogger("firmcap")
_BUILDS = ("table", "provenance", "builds")


def export(layout: Layout, path: Path) -> Path:
    """Writes every current table with its descriptions, and `provenance.builds`. It replaces only an export."""
    target = check_destination(layout, path)
    store = Store(layout.store)
    state = store.state()
    if not state.tables:
        raise FirmcapError("Nothing is built yet. Run `firmcap build --year YEAR` first.")
    tables = StoredTables(store, state.tables)
    if reason := _why_not_replaced(target, tables.records):
        raise FirmcapError(f"{path} {reason}. It is left as it is. Name another file, or move it away.")
    snapshots = [store.snapshot_by_id(build) for _, build in sorted(state.products.items())]
    rules = [snapshot.rules for snapshot in snapshots]
    said = label_lines(label_names(*rules), caveats_of(*rules))
    with drafting(target.parent) as aside, tables.db as db:
        db.execute(f"attach {literal(aside / target.name)} as export (type duckdb, storage_version 'v1.0.0')")
        db.execute(f"use export; {sql_file('export/provenance')}")
        for name, records in tables.records.items():
            table = identifier(name)
            db.execute(f"create table {table} as {store.rows(records)}")
            comments = [(f"table {table}", records[-1].description)]
            comments += [(f"column {table}.{identifier(column)}", text) for column, _, text in records[-1].columns]
            db.execute(";".join(f"comment on {what} is {literal(text)}" for what, text in comments))
        for snapshot in snapshots:
            built = StoredBuild(store, snapshot)
            with built.db:
                stale = notices(layout, snapshot.year, built)
            row = [snapshot.product, snapshot.year, snapshot.id, snapshot.version, snapshot.rule_sets]
            row += [label_names(snapshot.rules), caveats_of(snapshot.rules), stale]
            db.execute("insert into provenance.builds values (?, ?, ?, ?, ?, ?, ?, ?)", row)
            said += stale
        # Closing would do this too, but says nothing when it fails.
        db.execute("checkpoint export")
        # A client that wrote to an earlier export may have left its log, which does not fit this one.
        _log_of(target).unlink(missing_ok=True)
    for text in said:
        log.warning("%s", text)
    return target


def _why_not_replaced(path: Path, built: Collection[str]) -> str | None:
    """What would be lost with a file. Nothing is with one that is empty, or holds only what an export writes."""
    if not path.exists() or (path.is_file() and not path.stat().st_size):
        return None
    try:
        contents = _read_contents(path) if _is_database(path) else None
    except duckdb.Error:
        return "is a DuckDB database that cannot be read"
    if contents is None:
        return "exists and is not a DuckDB database"
    if contents and _BUILDS not in contents:
        return "is a database that `firmcap export` did not write"
    added = set(contents) - {_BUILDS, *(("table", "main", name) for name in built)}
    if added:
        # Slow to import, and needed only where the earlier export had tables that this project lacks.
        from firmcap.pipeline.core.steps import steps

        added -= {("table", "main", name) for name in steps()}
    names = some([f"the {kind} {name}" for kind, _, name in sorted(added)])
    return f"is an export to which {names} {'were' if len(added) > 1 else 'was'} added" if added else None


def _is_database(path: Path) -> bool:
    if not path.is_file():
        return False
    with path.open("rb") as file:
        return file.read(12)[8:] == b"DUCK"


def _read_contents(path: Path) -> list[tuple[str, str, str]]:
    """The kind, schema and name of all that a database holds. One that a client has locked is read from a copy."""

    def read(file: Path) -> list[tuple[str, str, str]]:
        with connect() as db:
            db.execute(f"attach {literal(file)} as earlier (type duckdb, read_only)")
            return db.execute(sql_file("export/contents")).fetchall()

    try:
        return read(path)
    except duckdb.Error:
        with tempfile.TemporaryDirectory(prefix="firmcap-export-") as folder:
            copy = shutil.copyfile(path, Path(folder, "copy.duckdb"))
            if _log_of(path).exists():
                shutil.copyfile(_log_of(path), _log_of(copy))
            return read(copy)


def _log_of(database: Path) -> Path:
    return database.with_name(f"{database.name}.wal")
