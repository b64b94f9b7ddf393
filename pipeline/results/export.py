"""The built tables as a DuckDB database that stands alone."""

import logging
from pathlib import Path

from firmcap.pipeline.core.database import identifier, literal
from firmcap.pipeline.core.errors import FirmcapError
from firmcap.pipeline.core.layout import Layout
from firmcap.pipeline.core.store.built import StoredBuild, StoredTables
from firmcap.pipeline.core.store.store import Store
from firmcap.pipeline.results.destinations import check_destination, drafting
from firmcap.pipeline.results.labels import caveats_of, label_lines, label_names
from firmcap.pipeline.results.notices import notices

log = logging.getLogger("firmcap")
_BUILDS = """
    create schema provenance;
    create table provenance.builds (
        product varchar, year integer, build varchar, firmcap varchar,
        rule_sets varchar[], labels varchar[], caveats varchar[], notices varchar[]
    );
    comment on table provenance.builds is
        'The builds behind the tables. labels tell an estimate or synthetic data, and notices what was out of date.'
"""


def export(layout: Layout, path: Path) -> Path:
    """Writes every current table with its descriptions, and `provenance.builds`. It replaces only a database."""
    target = check_destination(layout, path)
    if target.exists() and not _is_database(target):
        raise FirmcapError(f"{path} exists and is not a DuckDB database. Name another file, such as study.duckdb.")
    store = Store(layout.store)
    state = store.state()
    if not state.tables:
        raise FirmcapError("Nothing is built yet. Run `firmcap build --year YEAR` first.")
    snapshots = [store.snapshot_by_id(build) for _, build in sorted(state.products.items())]
    rules = [snapshot.rules for snapshot in snapshots]
    said = label_lines(label_names(*rules), caveats_of(*rules))
    tables = StoredTables(store, state.tables)
    with drafting(target.parent) as aside, tables.db as db:
        db.execute(f"attach {literal(aside / target.name)} as export (type duckdb, storage_version 'v1.0.0')")
        db.execute(f"use export; {_BUILDS}")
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
        target.with_name(f"{target.name}.wal").unlink(missing_ok=True)
    for text in said:
        log.warning("%s", text)
    return target


def _is_database(path: Path) -> bool:
    """An empty file counts, since nothing is lost with it."""
    if not path.is_file():
        return False
    with path.open("rb") as file:
        head = file.read(12)
    return not head or head[8:] == b"DUCK"
