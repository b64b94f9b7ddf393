"""The run history in `store/dagster`."""

import shutil
import sqlite3
from contextlib import closing

import dagster as dg
import pytest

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


def test_the_one_event_log_of_release_0_2_opens_whole_and_takes_more_runs(study):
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
    with closing(sqlite3.connect(folder / "history/schedules.db")) as db, db:
        db.execute("create table mark (a)")
    (folder / "dagster.yaml").write_text('{"run_storage": {"module": "firmcap.assets.history", "class": "Runs"}}')
    with history(study) as instance:
        assert contents(instance) == before
        assert dg.materialize([nqc_list], instance=instance).success
    with dg.DagsterInstance.from_config(str(folder)) as instance:
        assert (len(instance.get_runs()), len(contents(instance)[1])) == (3, 4)
    with closing(sqlite3.connect(folder / "schedules/schedules.db")) as db:
        assert db.execute("select count(*) from mark").fetchall() == [(0,)]


@pytest.mark.slow
def test_the_history_stays_in_a_folder_whose_name_would_trip_a_url_and_moves_with_it(tmp_path):
    study = Study(tmp_path / "a%20b? [c]")
    with history(study) as instance:
        instance.add_run(dg.DagsterRun("nqc"))
    assert list(tmp_path.iterdir()) == [study.folder]
    with history(Study(shutil.move(study.folder, tmp_path / "moved"))) as instance:
        assert [run.job_name for run in instance.get_runs()] == ["nqc"]
