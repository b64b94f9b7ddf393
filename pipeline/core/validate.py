"""Checking a step's result against its model, and storing it only if it passes."""

from pathlib import Path

import polars as pl
from pandera.errors import SchemaError, SchemaErrors

from firmcap.pipeline.core.database import Connection, Relation, identifier, scan
from firmcap.pipeline.core.errors import FirmcapError
from firmcap.pipeline.core.steps import Parts, Step
from firmcap.pipeline.core.store.disk import file_hash
from firmcap.pipeline.core.store.records import Part
from firmcap.pipeline.core.store.writer import Writer
from firmcap.schemas.table import Table, shape

# Eight of DuckDB's row groups.
_BATCH_ROWS = 8 * 122_880
# The files that this process has validated, with their numbers of rows. The same bytes need not pass twice.
_VALID_ROWS: dict[tuple[type[Table], str], int] = {}


def stored(result: Relation | pl.DataFrame, step: Step, db: Connection, store: Writer) -> Parts:
    """Writes the model's columns of `result` to a draft, validates that, and moves it into the store."""
    table = shape(step.model)
    relation = db.from_arrow(result.to_arrow()) if isinstance(result, pl.DataFrame) else result
    names = [(identifier(column.name), column.sql_type) for column in table.columns]
    relation = relation.project(", ".join(f"{name}::{sql_type} as {name}" for name, sql_type in names))
    key = ", ".join(map(identifier, table.key))
    draft = store.draft()
    (relation.order(key) if key and step.ordered else relation).write_parquet(str(draft))
    sha256 = file_hash(draft)
    if (step.model, sha256) not in _VALID_ROWS:
        _VALID_ROWS[step.model, sha256] = _checked(draft, step, db, key)
    rows = _VALID_ROWS[step.model, sha256]
    return Parts([Part(store.put(draft, sha256))] if rows else [], rows)


def _checked(draft: Path, step: Step, db: Connection, key: str) -> int:
    """The number of rows, once their values and their key have passed."""
    rows, may_repeat = _checked_rows(draft, step)
    if key and may_repeat:
        repeated = f"select row({key})::varchar from {scan(draft)} group by {key} having count(*) > 1 limit 1"
        if twice := db.sql(repeated).fetchall():
            raise _fault(step, f"two rows have the key {twice[0][0]}")
    return rows


def _checked_rows(draft: Path, step: Step) -> tuple[int, bool]:
    """The number of rows, and whether a key may repeat. In a table that is in order, only neighbours can share one.

    pandera checks no values on a lazy frame, so it gets eager batches. Each overlaps the next by a row.
    """
    lazy, key = pl.scan_parquet(draft, glob=False), shape(step.model).key
    rows: int = lazy.select(pl.len()).collect().item()
    repeats = pl.all_horizontal(True, *(pl.col(name).eq_missing(pl.col(name).shift()) for name in key)).slice(1).any()
    may_repeat = not step.ordered
    for offset in range(0, rows, _BATCH_ROWS):
        frame = lazy.slice(offset, _BATCH_ROWS + 1).collect().rechunk()
        may_repeat = may_repeat or frame.select(repeats).item()
        try:
            step.model.validate(frame)
        except (SchemaError, SchemaErrors) as error:
            raise _fault(step, str(error)) from None
        for column in frame.select(pl.col(pl.Float64)).iter_columns():
            if not column.is_finite().all():
                raise _fault(step, f"{column.name} is not a finite number")
    return rows, may_repeat


def _fault(step: Step, reason: str) -> FirmcapError:
    return FirmcapError(
        f"The result for {step.name} failed its checks and was not stored: {reason}. "
        "The inputs passed theirs, so this is a fault in firmcap: please report it."
    )
