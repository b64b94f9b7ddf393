"""The run history in `store/dagster`."""

import shutil
import sqlite3
import zipfile
from contextlib import closing
from pathlib import Path

import dagster as dg
import pytest

from firmcap.assets import status
from firmcap.assets.scope import Scope
from tests.assets.small import history
from tests.kit import Study


@dg.asset(check_specs=[dg.AssetCheckSpec("fine", asset="nqc_list")])
def nqc_list():
    return dg.MaterializeResult(metadata={"rows": 24}, check_results=[dg.AssetCheckResult(passed=True)])


def contents(instance):
    runs = {run.run_id: (run.status, instance.all_logs(run.run_id)) for run in instance.get_runs()}
    made = instance.fetch_materializations(nqc_list.key, 10).records
    check = instance.get_latest_asset_check_evaluation_record(dg.AssetCheckKey(nqc_list.key, "fine"))
    return runs, made, check, instance.all_instigator_state()


def test_the_one_event_log_of_release_0_1_opens_whole_and_takes_more_runs(study):
    folder = study.layout.store / "dagster"
    folder.mkdir(parents=True)
    # That release's classes held the tables of these, in the same files.
    classes = {
        "run_storage": ("runs", "SqliteRunStorage"),
        "event_log_storage": ("event_log", "ConsolidatedSqliteEventLogStorage"),
        "schedule_storage": ("schedules", "SqliteScheduleStorage"),
    }
    config = {"base_dir": str(folder / "history")}
    storage = {
        k: {"module": f"dagster.core.storage.{m}", "class": c, "config": config} for k, (m, c) in classes.items()
    }
    with dg.DagsterInstance.local_temp(str(folder), storage) as old:
        assert all(dg.materialize([nqc_list], instance=old).success for _ in range(2))
        old.report_runless_asset_event(dg.AssetMaterialization("nqc_list"))
        before = contents(old)
    # It stamped each with an early revision of Dagster's, and gave each a write-ahead log.
    for name in ("runs", "event_log", "schedules"):
        with closing(sqlite3.connect(folder / f"history/{name}.db")) as db:
            db.executescript("pragma journal_mode = wal; update alembic_version set version_num = '5771160a95ad'")
            db.execute("create table mark (a)")
    (folder / "dagster.yaml").write_text('{"run_storage": {"module": "firmcap.assets.history", "class": "Runs"}}')
    with history(study) as instance:
        assert contents(instance) == before
        assert dg.materialize([nqc_list], instance=instance).success
    with dg.DagsterInstance.from_config(str(folder)) as instance:
        assert (len(instance.get_runs()), len(contents(instance)[1])) == (3, 4)
    with closing(sqlite3.connect(folder / "schedules/schedules.db")) as db:
        assert db.execute("select count(*) from mark").fetchall() == [(0,)]


def test_a_list_that_release_0_1_built_is_marked_stale_and_its_tables_are_not_judged(tmp_path):
    with zipfile.ZipFile(Path(__file__).parents[1] / "results/versions/format-1.zip") as archive:
        archive.extractall(tmp_path)
    with history(study := Study(tmp_path)) as instance:
        said = status.reconcile(instance, Scope(study.layout))
    of_list = {each.check_name: each.passed for each in said if each.asset_key == nqc_list.key}
    assert of_list == {"up_to_date": False, "follows_firmcap_toml": True}


@pytest.mark.slow
def test_the_history_stays_in_a_folder_whose_name_would_trip_a_url_and_moves_with_it(tmp_path):
    study = Study(tmp_path / "a%20b? [c]")
    with history(study) as instance:
        instance.add_run(dg.DagsterRun("nqc"))
    assert list(tmp_path.iterdir()) == [study.folder]
    with history(Study(shutil.move(study.folder, tmp_path / "moved"))) as instance:
        assert [run.job_name for run in instance.get_runs()] == ["nqc"]
