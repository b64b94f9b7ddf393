"""Real Redis, Postgres and two Celery workers, started by the documented script."""

import os
import shutil
import signal
import subprocess
import tempfile
from pathlib import Path

import dagster as dg
import pytest
from polars.testing import assert_frame_equal

from firmcap import FirmcapError, Project
from firmcap.pipeline.core.store.built import StoredBuild
from firmcap.pipeline.core.store.store import Store
from tests.assets.servers import BIN, firmcap_ui, running
from tests.assets.small import GAS_A_MW, LATE_OUTAGE, august, eventually, free_port, history, write_small
from tests.kit import Study

pytest.importorskip("dagster_celery", reason="needs the scale extra")
SCRIPT = Path(__file__).parents[2] / "docs" / "scale-out.sh"


def scale_settings():
    return f"""
[scale]
redis = "redis://127.0.0.1:{free_port()}"
postgres = "postgresql://firmcap@127.0.0.1:{free_port()}/firmcap"
redeliver_seconds = 30
[schedule]
sensor_seconds = 3600
"""


@pytest.fixture
def cluster():
    """A project with its servers running, and each worker's process ID."""
    if not shutil.which("redis-server") or not shutil.which("psql"):
        pytest.skip("needs Redis and Postgres")
    with tempfile.TemporaryDirectory() as folder:
        # Under root, Postgres runs as another user, who cannot enter pytest's folders.
        Path(folder).chmod(0o755)
        study = write_small(Study(Path(folder)), scale_settings())
        environment = {**os.environ, "PATH": f"{BIN}:{os.environ['PATH']}"}
        with running([SCRIPT, folder], env=environment, stdout=subprocess.PIPE, text=True) as script:
            yield study, {words[0]: int(words[-1]) for words in (script.stdout.readline().split() for _ in range(2))}


def worker_events(instance, run):
    events = (entry.dagster_event for entry in instance.all_logs(run.run_id, dg.DagsterEventType.ENGINE_EVENT))
    found = ((event.step_key, event.engine_event_data.metadata.get("Celery worker")) for event in events)
    return [(step, worker.value.partition("@")[0]) for step, worker in found if worker]


@pytest.mark.slow
def test_workers_give_the_embedded_runs_tables_and_one_takes_over_when_the_other_is_killed(cluster, small):
    """One test, as starting the servers is much of its cost."""
    backfill_on_workers(*cluster, small)
    kill_a_worker(*cluster)


def backfill_on_workers(scaled, workers, embedded):
    expected = {year: GAS_A_MW[year] for year in (2025, 2026)}
    with firmcap_ui(scaled) as ui:
        # Assets with and without years: each year must get its own inputs.
        assets = ["outages", "outage_segments", "supply_cushion", "assessment_hours", "nqc_outputs"]
        assert ui.backfill(expected, assets) == {year: {"SUCCESS"} for year in expected}
    assert august(scaled) == expected
    with history(scaled) as instance:
        assert {worker for run in instance.get_runs() for _, worker in worker_events(instance, run)} == set(workers)
    Project(embedded.folder).build(list(expected), "nqc")
    for year in expected:
        here, there = (StoredBuild.of(Store(each.layout.store), "nqc", year) for each in (embedded, scaled))
        assert here.records.keys() == there.records.keys()
        for table in here.records:
            assert_frame_equal(there.table(table), here.table(table), check_row_order=False)


def kill_a_worker(study, workers):
    study.feed("outages", LATE_OUTAGE, "late.csv")
    command = [BIN / "firmcap", "build", "--year", "2026", "--only", "nqc", "--project", study.folder]

    def takers(instance):
        run = instance.get_runs(limit=1)[0]
        return [worker for step, worker in worker_events(instance, run) if step == "outages" and not run.is_finished]

    with history(study) as instance, study.build() as build, running(command) as process:
        # With this lock held, the worker that takes the step is still in it when it is killed.
        with build.store.lock("table/outages/all"):
            [victim] = eventually(lambda: takers(instance))
            os.kill(workers[victim], signal.SIGKILL)
        assert august(study, "GAS_B") == {2025: 200, 2026: 200}
        assert process.wait(400) == 0
        taken = [worker for step, worker in worker_events(instance, instance.get_runs(limit=1)[0]) if step == "outages"]
    assert sorted(taken) == sorted(workers)
    assert august(study, "GAS_B") == {2025: 200, 2026: 155}


def test_a_server_that_is_not_running_is_named(study):
    with pytest.raises(FirmcapError, match=r"scale\.postgres does not answer"):
        Project(write_small(study, scale_settings()).folder).build(2026, "nqc")
