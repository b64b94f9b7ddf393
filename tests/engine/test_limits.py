import os

from firmcap.pipeline.store.built import Tables

LIMITS = "select current_setting('threads'), current_setting('memory_limit')"


def test_the_settings_hold_for_tables_and_for_reports(study):
    with study.session(2026, "engine.threads=3", "engine.memory_limit=200MiB") as session:
        for db in (session.db, Tables(session.store, {}).db):
            assert db.execute(LIMITS).fetchall() == [(3, "200.0 MiB")]


def test_a_process_held_to_one_core_takes_one_thread_and_its_memory(study, monkeypatch):
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: {0}, raising=False)
    with study.session() as session:
        assert session.db.execute(LIMITS).fetchall() == [(1, "1.0 GiB")]
