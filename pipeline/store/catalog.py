"""`firmcap.duckdb`: a view for each table. It is built aside and renamed, so an open client blocks nothing."""

import glob
import json
from collections.abc import Callable
from pathlib import Path

import duckdb

from firmcap.pipeline.database import identifier, literal
from firmcap.pipeline.store.disk import json_hash, move_into_place
from firmcap.pipeline.store.records import rows_of
from firmcap.pipeline.store.store import State, Store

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


def refresh(store: Store, state: State, target: Path, draft: Callable[[], Path]) -> None:
    """Replaces the catalog at `target`, unless it already shows `state`."""
    marker = store.root / "catalog.json"
    wanted = json_hash([state.tables, str(store.root)])
    if target.exists() and marker.exists() and json.loads(marker.read_bytes()) == wanted:
        return
    marker.unlink(missing_ok=True)
    database = draft()
    with duckdb.connect(str(database), config={"storage_compatibility_version": "v1.0.0"}) as db:
        script = ["begin", _LOCATE.format(own=literal(f"{target.name}.tmp"), built_at=literal(glob.escape(str(store.root))))]
        for name, records in store.tables(state.tables).items():
            view = identifier(name)
            script.append(f"create view {view} as {rows_of(records, lambda o: f'stored_object({literal(o)})')}")
            script.append(f"comment on view {view} is {literal(records[-1].description)}")
            script += [f"comment on column {view}.{identifier(c)} is {literal(d)}" for c, _, d in records[-1].columns]
        db.execute(";\n".join([*script, "commit"]))
    target.with_name(f"{target.name}.wal").unlink(missing_ok=True)
    move_into_place(database, target)
    note = draft()
    note.write_text(json.dumps(wanted), encoding="utf-8")
    move_into_place(note, marker)
