"""How much memory DuckDB gets when the settings do not say."""

from firmcap.pipeline.database import Connection

_PER_THREAD = 2**30


def hold_memory(db: Connection) -> None:
    """Limits DuckDB to 1 GiB a thread, and to half of the memory, which leaves room for Polars and Python.

    DuckDB's own defaults follow a container's limits: all its cores, and 80% of its memory.
    """
    query = "select current_setting('threads'), parse_formatted_bytes(current_setting('memory_limit'))"
    [(threads, default)] = db.execute(query).fetchall()
    db.execute(f"set memory_limit = '{min(threads * _PER_THREAD, int(default / 0.8 / 2))}B'")
