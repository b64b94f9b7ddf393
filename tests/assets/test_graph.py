"""The shape of the graph that users see."""

import importlib
import os
import re
from itertools import pairwise
from pathlib import Path

import dagster as dg
import pytest

from firmcap.assets import definitions, subjects
from firmcap.pipeline.core.steps import steps
from firmcap.schemas.feeds import FEEDS
from tests.assets.servers import BIN, serving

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
    "list_flags": ("flags", "nqc"),
    "tight_hour_odds": ("odds", "nqc"),
    "efc_list": ("position", "position"),
    "positions": ("position", "position"),
    "slice_stack": ("position", "position"),
    "showing_problems": ("position", "position"),
}


@pytest.fixture(scope="module")
def repository():
    return definitions.defs().get_repository_def()


def test_the_jobs_schedules_and_sensors(repository):
    named = {name for name in repository.job_names if not name.startswith("__")}
    assert named == {"nqc", "position", "flex", "raaim", "outage_stats", "fetch_public_files"}
    schedules = {each.name for each in repository.schedule_defs}
    assert schedules == {"yearly_nqc", "yearly_position", "yearly_flex", "daily_fetch"}
    sensors = {each.name for each in repository.sensor_defs}
    assert sensors == {"rebuild_changed_inputs", "mark_stale_assets", "alert_on_failure"}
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


def columns(repository, table):
    return {c.name: c for c in repository.asset_graph.get(dg.AssetKey(table)).metadata["dagster/column_schema"].columns}


def sources(repository, table, column):
    lineage = repository.asset_graph.get(dg.AssetKey(table)).metadata.get("dagster/column_lineage")
    deps = getattr(lineage, "value", lineage).deps_by_column.get(column, ()) if lineage else ()
    return {(dep.asset_key.path[0], dep.column_name) for dep in deps}


def test_each_subjects_module_lists_its_own_steps_and_real_columns_of_their_inputs(repository):
    for name, entry in subjects.listed().items():
        step = steps()[name]
        module = importlib.import_module(f"{subjects.__name__}.{'feeds' if name in FEEDS else step.subject}")
        assert entry in module.ASSETS
        assert entry.columns.keys() <= columns(repository, name).keys(), name
        for column in columns(repository, name):
            for source, its_column in sources(repository, name, column):
                assert source in step.inputs, (name, column, source)
                assert its_column in columns(repository, source), (name, column, source, its_column)


@pytest.mark.parametrize(
    ("table", "column", "feeds"),
    [
        ("nqc_list", "nqc_mw", {"outages.curtailment_mw", "resources.pmax_mw", "elcc.factor", "bids.bid_mw"}),
        ("nqc_list", "qc_mw", {"declared_qc.qc_mw", "resources.pmax_mw"}),
        ("assessment_hours", "rank", {"system_load.load_mw", "reserves.spin_mw", "showings.shown_mw"}),
        ("positions", "position_mw", {"lse_forecast.load_mw", "showings.shown_mw", "outages.curtailment_mw"}),
        ("raaim_settlements", "charge_usd", {"bids.bid_mw", "showings.shown_mw"}),
    ],
)
def test_a_published_column_is_traced_to_the_feeds(repository, table, column, feeds):
    found, pending = set(), {(table, column)}
    while pending:
        found |= pending
        pending = {source for each in pending for source in sources(repository, *each)} - found
    assert feeds <= {".".join(each) for each in found}


def test_each_published_table_has_lineage_and_the_lists_columns_their_formula_and_source(repository):
    assert all(any(sources(repository, name, column) for column in columns(repository, name)) for name in PUBLIC)
    listed = columns(repository, "nqc_list")
    for column, term in {"qc_mw": "qc_method", "dqc_mw": "min(", "availability_factor": "/", "nqc_mw": "×"}.items():
        assert term in listed[column].description
        assert re.search("CPUC|CAISO", listed[column].description)


def test_no_private_module_of_dagster_is_used():
    for path in Path(definitions.__file__).parent.rglob("*.py"):
        assert not re.search(r"dagster\w*\._|dg\._", path.read_text(encoding="utf-8")), path


@pytest.mark.slow
def test_the_web_server_loads_the_graph_in_a_checkout_without_a_project(tmp_path):
    environment = {**os.environ, "DAGSTER_HOME": str(tmp_path), "DAGSTER_DISABLE_TELEMETRY": "1"}
    command = [BIN / "dagster-webserver", "-w", "workspace.yaml"]
    with serving(command, cwd=Path(__file__).parents[2], env=environment) as ui:
        assert ui.assets() >= {*steps(), "nqc_outputs"}
