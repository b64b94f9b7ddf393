"""Whether tuning has changed a result. Usage: python -m benchmarks.same BEFORE AFTER (two work folders)."""

import sys
from pathlib import Path

import duckdb
import polars as pl
import polars.selectors as cs
from polars.testing import assert_frame_equal

from firmcap.pipeline.core.database import identifier

TOLERANCE = 1e-9


def differences(before: dict[str, pl.DataFrame], after: dict[str, pl.DataFrame]) -> list[str]:
    """A line for each table that only one side has, or whose rows differ in more than their order."""
    found = [f"{name} is on one side only" for name in sorted(before.keys() ^ after.keys())]
    for name in sorted(before.keys() & after.keys()):
        try:
            assert_frame_equal(_ordered(before[name]), _ordered(after[name]), rel_tol=0, abs_tol=TOLERANCE)
        except AssertionError as error:
            found.append(f"{name}: {str(error).splitlines()[0]}")
    return found


def _ordered(rows: pl.DataFrame) -> pl.DataFrame:
    return rows.sort([*rows.select(~cs.float()).columns, *rows.select(cs.float()).columns])


def tables(work: Path) -> dict[str, pl.DataFrame]:
    with duckdb.connect(work / "firmcap.duckdb", read_only=True) as db:
        return {name: db.sql(f"from {identifier(name)}").pl() for (name,) in db.sql("show tables").fetchall()}


if __name__ == "__main__":
    one, other = (tables(Path(folder)) for folder in sys.argv[1:])
    if lines := differences(one, other):
        sys.exit("\n".join(lines))
    print(f"{len(one)} tables with {sum(map(len, one.values())):,} rows are equal within {TOLERANCE:g}.")
