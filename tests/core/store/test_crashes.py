"""Builds that are killed, interrupted or cannot write, at seeded points. FIRMCAP_FAULTS=all runs every one."""

import os
import random
import shutil

import duckdb
import polars as pl
import pytest

import firmcap
from firmcap.pipeline.app.query import answer
from firmcap.pipeline.core.store import published
from firmcap.pipeline.core.store.built import StoredTables
from firmcap.pipeline.core.store.store import Store
from firmcap.pipeline.results.outputs import charts
from firmcap.pipeline.results.versions.publish import publish
from firmcap.pipeline.results.versions.verify import verify
from tests.core.store.saboteur import CHANGE, blank_chart, sabotage
from tests.kit import Study
from tests.results.versions.tiny import expected, megawatts, set_derate, write_tiny

pytestmark = pytest.mark.slow

BUILD = ("build", "--year", "2026", "--only", "nqc")
PUBLISH = ("publish", "--year", "2026")
OLD, NEW = expected(20), expected(30)
# For each fault: the exit status, the message, and its points in the full run and in the quick one.
FAULTS = {
    "kill": (-9, "", 38, 2),
    "late-kill": (-9, "", 10, 1),
    "full": (1, "full", 8, 1),
    "read-only": (1, "read-only", 4, 1),
    "interrupt": (130, "Stopped.", 5, 1),
}


def points(full, quick):
    """Seeded shares of a command's changes, one from each equal stretch. The commit is near the end, so more are."""
    count, draw = full if os.environ.get("FIRMCAP_FAULTS") == "all" else quick, random.Random(full)
    return [round(((stretch + draw.random()) / count) ** 0.5, 3) for stretch in range(count)]


@pytest.fixture(scope="module")
def blank_charts():
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(charts, "_draw", blank_chart)
        yield


@pytest.fixture(scope="module")
def stage(tmp_path_factory, blank_charts):
    """Gives a copy of a project in some state, and the number of changes that a command makes to it."""
    root, counts = tmp_path_factory.mktemp("stages"), {}

    def copy(state, target, command=BUILD):
        if state not in counts:
            study = write_tiny(root / state, 30 if state == "unbuilt" else 20)
            if state != "unbuilt":
                firmcap.Project(study.folder).build(2026, "nqc")
            if state == "changed":
                set_derate(study, 30)
            status, printed = sabotage("count", 0, shutil.copytree(study.folder, root / f"{state}-trial"), command)
            assert status == 0, printed
            counts[state] = printed.count(CHANGE)
        return Study(shutil.copytree(root / state, target)), counts[state]

    return copy


def lists(study):
    """The list as `query` gives it, and as a DuckDB client sees it."""
    columns = ["resource_id", "month", "nqc_mw"]
    rows = answer(
        StoredTables.current(Store(study.layout.store)), f"select {', '.join(columns)} from nqc_list"
    ).fetchall()
    queried = pl.DataFrame(rows, columns, orient="row")
    with duckdb.connect(str(study.layout.catalog), read_only=True) as db:
        return [megawatts(queried), megawatts(db.sql("from nqc_list").pl())]


def outputs(study):
    return {path.name: path.read_bytes() for path in study.layout.outputs(2026).iterdir()}


def assert_the_next_build_is_right(study):
    firmcap.Project(study.folder).build(2026, "nqc")
    assert lists(study) == [NEW, NEW]
    assert megawatts(pl.read_csv(outputs(study)["nqc_list.csv"])) == NEW
    assert "INCOMPLETE.txt" not in outputs(study)
    assert [*study.folder.glob("store/tmp/*"), *study.folder.rglob("*.tmp")] == []


@pytest.mark.parametrize(("fault", "share"), [(fault, p) for fault in FAULTS for p in points(*FAULTS[fault][2:])])
def test_a_fault_leaves_a_whole_list_and_the_next_build_is_right(stage, tmp_path, fault, share):
    study, changes = stage("changed", tmp_path / "study")
    before = outputs(study)
    status, printed = sabotage(fault, max(1, int(share * changes)), study.folder, BUILD)
    assert "Traceback" not in printed, printed
    # Near the end, the build may be done before a late kill or a full disk takes effect.
    if not (status == 0 and fault in ("late-kill", "full") and share > 0.9):
        assert (status, FAULTS[fault][1] in printed) == (FAULTS[fault][0], True), printed
    assert all(found in (OLD, NEW) for found in lists(study))
    after = outputs(study)
    assert_the_next_build_is_right(study)
    assert "INCOMPLETE.txt" in after or after in (before, outputs(study))


@pytest.mark.parametrize("share", points(5, 1))
def test_a_first_build_can_be_killed(stage, tmp_path, share):
    study, changes = stage("unbuilt", tmp_path / "study")
    # Early, while the store and Dagster's history are being made.
    assert sabotage("late-kill", max(1, int(share**4 * changes / 2)), study.folder, BUILD)[0] == -9
    assert_the_next_build_is_right(study)


@pytest.mark.parametrize("share", points(3, 1))
def test_a_killed_publish_leaves_a_whole_version_or_none(stage, tmp_path, share):
    study, changes = stage("built", tmp_path / "study", PUBLISH)
    assert sabotage("kill", max(1, int(share * changes)), study.folder, PUBLISH)[0] == -9
    publish(study.layout, 2026)
    assert published.numbers(Store(study.layout.store), 2026) == [1]
    assert [verdict.problems for verdict in verify(study.layout)] == [[]]
