"""`firmcap.duckdb`: a view for each table. It is built aside and renamed, so no client blocks it."""

import glob
import json
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

import duckdb

from firmcap.pipeline.core.database import identifier, literal
from firmcap.pipeline.core.store.disk import file_hash, json_hash, move_into_place, write_json
from firmcap.pipeline.core.store.records import rows_of
from firmcap.pipeline.core.store.store import State, Store

# DuckDB resolves a relative path against the client's folder, and an absolute one dies when the project
# moves. A database opened as a file has the temp_directory "<file>.tmp", which tells where it lies now.
# An attached one does not, and falls back to where it was built.
_LOCATE = r"""
create or replace macro stored_object(name) as
    case when ends_with(current_setting('temp_directory'), {own})
        then regexp_replace(current_setting('temp_directory')[:-length({own}) - 1], '([\[*?])', '[\1]', 'g')
            || 'store'
        else {built_at}
    end || '/objects/' || name[:2] || '/' || name || '.parquet'
"""


def refresh(store: Store, state: State, target: Path, scratch: Path) -> None:
    """Makes the catalog at `target` show `state`. If it is as it was written, only the views that differ are made."""
    marker = store.root / "catalog.json"
    if _shown(marker, target, store) == state.tables:
        return
    # DuckDB cannot make a database whose path holds a question mark.
    with tempfile.TemporaryDirectory(dir=None if "?" in str(scratch) else scratch) as folder:
        draft = Path(folder, "catalog.tmp")
        with suppress(FileNotFoundError, PermissionError):
            shutil.copyfile(target, draft)
        if (shown := _shown(marker, draft, store)) is None:
            draft.unlink(missing_ok=True)
        with duckdb.connect(str(draft), config={"storage_compatibility_version": "v1.0.0"}) as db:
            db.execute(";\n".join(["begin", *_statements(store, shown or {}, state, target), "commit"]))
            # Closing would do this too, but says nothing when it fails.
            db.execute("checkpoint")
        # A client that wrote to the old catalog may have left its log, which does not fit the new one.
        target.with_name(f"{target.name}.wal").unlink(missing_ok=True)
        seal = _seal(state.tables, draft, store)
        move_into_place(draft, target)
    write_json({"tables": state.tables, "seal": seal}, marker, scratch)


def _seal(tables: dict[str, str], catalog: Path, store: Store) -> str:
    return json_hash([tables, str(store.root), file_hash(catalog)])


def _shown(marker: Path, catalog: Path, store: Store) -> dict[str, str] | None:
    """The records that a catalog shows, by slot. None if it is missing, or was changed or moved since it was made."""
    with suppress(FileNotFoundError, ValueError, TypeError, KeyError):
        noted = json.loads(marker.read_bytes())
        if noted["seal"] == _seal(noted["tables"], catalog, store):
            return dict(noted["tables"])
    return None


def _statements(store: Store, shown: dict[str, str], state: State, target: Path) -> Iterator[str]:
    changed = {place.partition("/")[0] for place, _ in shown.items() ^ state.tables.items()}
    wanted = {place: record for place, record in state.tables.items() if place.partition("/")[0] in changed}
    yield from (f"drop view if exists {identifier(name)}" for name in changed if shown)
    yield _LOCATE.format(own=literal(f"{target.name}.tmp"), built_at=literal(glob.escape(str(store.root))))
    for name, records in store.tables(wanted).items():
        view = identifier(name)
        yield f"create view {view} as {rows_of(records, lambda part: f'stored_object({literal(part)})')}"
        yield f"comment on view {view} is {literal(records[-1].description)}"
        for column, _, description in records[-1].columns:
            yield f"comment on column {view}.{identifier(column)} is {literal(description)}"
