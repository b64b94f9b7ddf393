"""Dagster's SQLite storage, made quick.

Dagster's own classes build an engine for every event, and load every migration each time they open. These keep
one engine and hold the same tables. They lean on Dagster's internals, which is why its version is pinned.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import Any, Self

import sqlalchemy as db
from dagster._core.storage.event_log import ConsolidatedSqliteEventLogStorage, SqlEventLogStorageMetadata
from dagster._core.storage.event_log.migration import ASSET_DATA_MIGRATIONS, EVENT_LOG_DATA_MIGRATIONS
from dagster._core.storage.event_log.polling_event_watcher import SqlPollingEventWatcher
from dagster._core.storage.runs import RunStorageSqlMetadata, SqliteRunStorage
from dagster._core.storage.schedules import ScheduleStorageSqlMetadata, SqliteScheduleStorage
from dagster._core.storage.sqlite import LAST_KNOWN_STAMPED_SQLITE_ALEMBIC_REVISION


class _Pooled:
    """A database file in `base_dir`, with connections that stay open."""

    file: str
    tables: db.MetaData

    def _open(self, base_dir: str) -> str:
        url = db.URL.create("sqlite", database=str(Path(base_dir, self.file)))
        self.engine = db.create_engine(url, connect_args={"timeout": 60}, max_overflow=-1)
        # With a write-ahead log this loses nothing in a crash, and at most the last events in a power cut.
        db.event.listen(self.engine, "connect", lambda raw, _: raw.execute("pragma synchronous = normal"))
        return str(url)

    @contextmanager
    def connect(self) -> Iterator[db.Connection]:
        with self.engine.begin() as connection:
            yield connection

    def dispose(self) -> None:
        self.engine.dispose()

    @classmethod
    def from_config_value(cls, inst_data: Any, config_value: Any) -> Self:
        return cls(config_value["base_dir"], inst_data)  # type: ignore[call-arg]


class Runs(_Pooled, SqliteRunStorage):
    file, tables = "runs.db", RunStorageSqlMetadata

    def __init__(self, base_dir: str, inst_data: Any = None) -> None:
        super().__init__(self._open(base_dir), inst_data)


class Ticks(_Pooled, SqliteScheduleStorage):
    file, tables = "schedules.db", ScheduleStorageSqlMetadata

    def __init__(self, base_dir: str, inst_data: Any = None) -> None:
        super().__init__(self._open(base_dir), inst_data)


class Events(_Pooled, ConsolidatedSqliteEventLogStorage):
    file, tables = "event_log.db", SqlEventLogStorageMetadata
    _connect = _Pooled.connect

    def __init__(self, base_dir: str, inst_data: Any = None) -> None:
        self._open(base_dir)
        # The file itself seldom changes while its log is open, so the UI polls for a run's new events.
        self._poller = SqlPollingEventWatcher(self)
        # Dagster asks these for every event, and the tables do not change under it.
        self.has_table = cache(lambda name: db.inspect(self.engine).has_table(name))  # type: ignore[method-assign]
        self.has_asset_key_col = cache(self.has_asset_key_col)  # type: ignore[method-assign]
        super().__init__(base_dir, inst_data)

    def watch(self, run_id: str, cursor: str | None, callback: Any) -> None:
        self._poller.watch_run(run_id, cursor, callback)

    def end_watch(self, run_id: str, handler: Any) -> None:
        self._poller.unwatch_run(run_id, handler)

    def dispose(self) -> None:
        self._poller.close()
        super().dispose()


def create(folder: Path) -> None:
    """Makes the three empty databases in a new folder."""
    folder.mkdir()
    for kind in (Runs, Ticks, Events):
        (folder / kind.file).touch()
        storage = kind(str(folder))
        with storage.connect() as connection:
            connection.exec_driver_sql("pragma journal_mode = wal")
            kind.tables.create_all(connection, checkfirst=False)
            # Dagster's later migrations look before they change anything, so `dagster instance migrate` works.
            connection.exec_driver_sql("create table alembic_version (version_num varchar(32) primary key)")
            connection.exec_driver_sql(
                "insert into alembic_version values (?)", (LAST_KNOWN_STAMPED_SQLITE_ALEMBIC_REVISION,)
            )
        if isinstance(storage, Events):
            for index in (*EVENT_LOG_DATA_MIGRATIONS, *ASSET_DATA_MIGRATIONS):
                storage.enable_secondary_index(index)  # type: ignore[no-untyped-call]
        else:
            storage.migrate()
            storage.optimize()
        storage.dispose()
