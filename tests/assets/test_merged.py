"""`firmcap.definitions` inside a user's own deployment."""

import shutil
from pathlib import Path

import dagster as dg
import duckdb
import pytest

from firmcap import FirmcapError
from firmcap.assets.definitions import definitions
from tests.assets.small import LATE_OUTAGE, august, listed_in_file, run
from tests.kit import Study


@dg.op
def download(): ...


@dg.job
def own_job():
    download()


def own(*assets):
    """Definitions with the names that anyone might choose."""
    sensor = dg.run_failure_sensor(name="alert_on_failure")(lambda context: None)
    resources = {"project": "theirs"}
    return dg.Definitions(
        assets, sensors=[sensor], jobs=[own_job], resources=resources, executor=dg.in_process_executor
    )


@pytest.fixture
def projects(warm, tmp_path):
    return [Study(shutil.copytree(warm.folder, tmp_path / name)) for name in ("a", "b")]


def test_two_projects_merge_with_a_users_own_names_and_their_automation_is_off(projects):
    first, second = definitions(projects[0].folder), definitions(projects[1].folder, ["ra", "what-if"])
    merged = dg.Definitions.merge(own(), first, second)
    dg.Definitions.validate_loadable(merged)
    repository = merged.get_repository_def()
    assert {"nqc", "ra_what_if_nqc"} <= set(repository.job_names)
    listed = repository.asset_graph.get(dg.AssetKey(["ra", "what-if", "nqc_list"]))
    traced = listed.metadata["dagster/column_lineage"].deps_by_column["nqc_mw"]
    assert {tuple(key.path[:2]) for key in (*listed.parent_keys, *(dep.asset_key for dep in traced))} == {
        ("ra", "what-if")
    }
    automation = [*repository.schedule_defs, *repository.sensor_defs]
    assert len(automation) == 15
    assert {each.default_status.name for each in automation} == {"STOPPED"}


@pytest.mark.parametrize("table", ["nqc_list", "availability_factors"])
def test_a_users_asset_can_read_the_table_that_it_follows(projects, table):
    mine, other = projects

    @dg.asset(deps=[dg.AssetKey(["a", table])], op_tags={"dagster/priority": "9"})
    def reader():
        with duckdb.connect(mine.layout.catalog, read_only=True) as db:
            assert db.sql(f"select distinct compliance_year from {table}").fetchall() == [(2026,)]
        assert listed_in_file(mine) == 457.5

    merged = dg.Definitions.merge(own(reader), definitions(mine.folder, "a"))
    assert run(merged, f"a/{table}", "a/nqc_outputs", "reader").success
    assert not (other.layout.store / "state.json").exists()


@pytest.mark.slow
def test_each_project_builds_in_its_own_folder_with_a_process_for_each_step(projects, tmp_path):
    projects[1].feed("outages", LATE_OUTAGE, "late.csv")
    folders, root = tuple(str(study.folder) for study in projects), str(Path(__file__).parents[2])
    job = dg.build_reconstructable_job("tests.assets.test_merged", "side_by_side", folders, None, root)
    with dg.DagsterInstance.local_temp(str(tmp_path)) as instance:
        keys = [dg.AssetKey([prefix, "nqc_list"]) for prefix in "ab"]
        assert dg.execute_job(job, instance, tags={"dagster/partition": "2026"}, asset_selection=keys).success
    assert [august(study, "GAS_B") for study in projects] == [{2026: 200}, {2026: 155}]
    assert listed_in_file(projects[1], "GAS_B") == 155


def side_by_side(first, second):
    merged = dg.Definitions.merge(definitions(first, "a"), definitions(second, "b"))
    selection = dg.AssetSelection.assets(["a", "nqc_list"], ["b", "nqc_list"]).without_checks()
    jobs = dg.Definitions(jobs=[dg.define_asset_job("both", selection)])
    return dg.Definitions.merge(merged, jobs).resolve_job_def("both")


def test_a_prefix_that_dagster_cannot_use_is_refused(projects):
    with pytest.raises(FirmcapError, match="key_prefix='my study' is not allowed"):
        definitions(projects[0].folder, "my study")
