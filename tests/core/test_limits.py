import os

from firmcap.pipeline.core.store.built import StoredTables

LIMITS = "select current_setting('threads'), current_setting('memory_limit')"


def test_the_settings_hold_for_tables_and_for_reports(study):
    with study.build(2026, "engine.threads=3", "engine.memory_limit=200MiB") as build:
        for db in (build.db, StoredTables(build.store, {}).db):
            assert db.execute(LIMITS).fetchall() == [(3, "200.0 MiB")]


def test_a_process_held_to_one_core_takes_one_thread_and_its_memory(study, monkeypatch):
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: {0}, raising=False)
    with study.build() as build:
        assert build.db.execute(LIMITS).fetchall() == [(1, "1.0 GiB")]
