"""How many threads and how much memory DuckDB gets when the settings do not say.

Its own defaults follow a container's quotas: all its cores, and 80% of its memory.
"""

import os

from firmcap.pipeline.core.database import Connection

_PER_THREAD = 2**30


def hold_threads(db: Connection) -> None:
    """Limits DuckDB to the cores that this process may run on, which it does not look at itself."""
    if hasattr(os, "sched_getaffinity"):
        [(default,)] = db.execute("select current_setting('threads')").fetchall()
        db.execute(f"set threads = {min(default, len(os.sched_getaffinity(0)))}")


def hold_memory(db: Connection) -> None:
    """Limits DuckDB to 1 GiB a thread, and to half of the memory, which leaves room for Polars and Python."""
    query = "select current_setting('threads'), parse_formatted_bytes(current_setting('memory_limit'))"
    [(threads, default)] = db.execute(query).fetchall()
    db.execute(f"set memory_limit = '{min(threads * _PER_THREAD, int(default / 0.8 / 2))}B'")
