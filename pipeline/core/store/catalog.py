"""`firmcap.duckdb`: a view for each table. It is built aside and renamed, so no client blocks it."""

import glob
import json
import tempfile
from collections.abc import Iterator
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
create macro stored_object(name) as
    case when ends_with(current_setting('temp_directory'), {own})
        then regexp_replace(current_setting('temp_directory')[:-length({own}) - 1], '([\[*?])', '[\1]', 'g')
            || 'store'
        else {built_at}
    end || '/objects/' || name[:2] || '/' || name || '.parquet'
"""


def refresh(store: Store, state: State, target: Path, scratch: Path) -> None:
    """Replaces the catalog at `target`, unless it already shows `state` and is as it was written."""
    marker = store.root / "catalog.json"

    def note() -> str:
        return json_hash([state.tables, str(store.root), file_hash(target)])

    if target.exists() and marker.exists() and marker.read_bytes() == json.dumps(note()).encode():
        return
    # DuckDB cannot make a database whose path holds a question mark.
    with tempfile.TemporaryDirectory(dir=None if "?" in str(scratch) else scratch) as folder:
        draft = Path(folder, "catalog.tmp")
        with duckdb.connect(str(draft), config={"storage_compatibility_version": "v1.0.0"}) as db:
            db.execute(";\n".join(["begin", *_statements(store, state, target), "commit"]))
            # Closing would do this too, but says nothing when it fails.
            db.execute("checkpoint")
        # A client that wrote to the old catalog may have left its log, which does not fit the new one.
        target.with_name(f"{target.name}.wal").unlink(missing_ok=True)
        move_into_place(draft, target)
    write_json(note(), marker, scratch)


def _statements(store: Store, state: State, target: Path) -> Iterator[str]:
    yield _LOCATE.format(own=literal(f"{target.name}.tmp"), built_at=literal(glob.escape(str(store.root))))
    for name, records in store.tables(state.tables).items():
        view = identifier(name)
        yield f"create view {view} as {rows_of(records, lambda part: f'stored_object({literal(part)})')}"
        yield f"comment on view {view} is {literal(records[-1].description)}"
        for column, _, description in records[-1].columns:
            yield f"comment on column {view}.{identifier(column)} is {literal(description)}"
