"""The shape of the graph that users see."""

from itertools import pairwise

import dagster as dg
import pytest

from firmcap.assets import definitions
from firmcap.schemas.feeds import FEEDS

# The tables that users script against, with their group and the job that builds them.
PUBLIC = {
    "supply_cushion": ("ucap", "nqc"),
    "assessment_hours": ("ucap", "nqc"),
    "seasonal_availability": ("ucap", "nqc"),
    "availability_factors": ("ucap", "nqc"),
    "outage_impacts": ("ucap", "nqc"),
    "qualifying_capacity": ("qc", "nqc"),
    "nqc_list": ("ucap", "nqc"),
    "showing_summary": ("stats", "nqc"),
    "forced_outage_rates": ("stats", "outage_stats"),
    "outage_timeliness": ("stats", "outage_stats"),
    "flex_need": ("flex", "flex"),
    "flex_allocations": ("flex", "flex"),
    "raaim_settlements": ("raaim", "raaim"),
}


@pytest.fixture(scope="module")
def repository():
    return definitions.defs().get_repository_def()


def test_the_jobs_schedules_and_sensors(repository):
    named = {name for name in repository.job_names if not name.startswith("__")}
    assert named == {"nqc", "flex", "raaim", "outage_stats", "fetch_public_files"}
    assert {each.name for each in repository.schedule_defs} == {"yearly_nqc", "yearly_flex", "daily_fetch"}
    assert {each.name for each in repository.sensor_defs} == {"rebuild_changed_inputs", "mark_stale_assets"}
    assert repository.get_job("nqc").executor_def.name == "in_process"


def test_the_public_tables_are_assets_under_their_jobs_outputs(repository):
    graph = repository.asset_graph
    for name, (group, job) in PUBLIC.items():
        asset = graph.get(dg.AssetKey(name))
        assert (name, asset.group_name) == (name, group)
        years = asset.partitions_def.get_partition_keys() if asset.is_partitioned else None
        assert years == (None if name == "outage_timeliness" else [str(year) for year in range(2010, 2041)])
        assert asset.key in repository.get_job(job).asset_layer.executable_asset_keys
        assert asset.key in graph.get_ancestor_asset_keys(dg.AssetKey(f"{job}_outputs"))


def test_the_list_follows_the_method(repository):
    chain = [
        "outages",
        "supply_cushion",
        "assessment_hours",
        "seasonal_availability",
        "availability_factors",
        "nqc_list",
    ]
    for earlier, later in pairwise(chain):
        assert dg.AssetKey(earlier) in repository.asset_graph.get_ancestor_asset_keys(dg.AssetKey(later))


def test_every_asset_is_described_and_checked(repository):
    for asset in repository.asset_graph.asset_nodes:
        [name] = asset.key.path
        checks = {key.name for key in asset.check_keys}
        assert asset.description, name
        assert "up_to_date" in checks
        assert ("matches_schema" in checks) == (asset.group_name == "feeds") == (name in FEEDS)
        assert not (name in FEEDS and asset.is_partitioned)
        if asset.group_name != "outputs":
            assert all(column.description for column in asset.metadata["dagster/column_schema"].columns), name
