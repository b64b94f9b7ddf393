"""Runs as the UI starts them: on the definitions, with the project taken from the environment."""

import shutil
import signal
import subprocess
import sys
import threading
from itertools import count

import dagster as dg
import polars as pl
import pytest

from firmcap import FirmcapError, Project
from firmcap.pipeline.app.work import Work
from firmcap.pipeline.core.build import Build
from tests.assets.small import BAD_OUTAGE, OUTAGE_HEADER, august, history, listed_in_file, run
from tests.results.versions.tiny import build


def shown(result, asset):
    [event] = result.asset_materializations_for_node(asset)
    return {name: entry.value for name, entry in event.metadata.items()}


def checks(result):
    return {(c.asset_key.path[0], c.check_name): c for c in result.get_asset_check_evaluations()}


@pytest.mark.slow
def test_materialize_all_builds_the_products_that_have_feeds(small, defs):
    result = run(defs)
    assert result.success
    assert august(small) == {2026: 457.5}
    assert "nqc_list.csv" in shown(result, "nqc_outputs")["files"].replace("\\", "")
    assert "data:image/svg+xml" in shown(result, "nqc_outputs")["chart"]
    made = {event.asset_key.path[0] for event in result.get_asset_materialization_events()}
    assert not made & {"flex_need", "raaim_settlements", "raaim_outputs", "positions", "load_forecast"}
    assert checks(result)["nqc_list", "no_factor_is_zero"].passed
    assert not {("nqc_list", "totals_hold_steady"), ("nqc_list", "no_resource_vanishes")} & checks(result).keys()
    assert checks(result)["outages", "matches_schema"].passed
    listed = shown(result, "nqc_list")
    assert listed["dagster/row_count"] == 24
    assert "| 2026 | 8 | 700 | 700 | 658 |" in listed["totals"]


def test_a_bad_feed_fails_its_check_and_nothing_becomes_current(small, defs):
    small.feed("outages", BAD_OUTAGE, "bad.csv")
    result = run(defs, "resources", "outages", "resource_months")
    check = checks(result)["outages", "matches_schema"]
    assert not check.passed
    assert "lots" in check.metadata["problem"].value
    assert result.get_failed_step_keys() == {"outages"}
    assert not (small.layout.store / "state.json").exists()


def test_the_list_alone_becomes_current_with_what_it_was_made_from_and_its_files(small, defs):
    result = run(defs, "nqc_list", settings=["ucap.first_assessment_year=2023"])
    assert result.success
    assert august(small) == {2026: 472.5} == {2026: listed_in_file(small)}  # 500 x (0.55 x 0.9 + 0.45)
    assert Project(small.folder).table("seasonal_availability")["assessment_year"].unique().sort().to_list() == [
        2023,
        2024,
    ]
    made = {event.asset_key.path[0]: event.materialization for event in result.get_asset_materialization_events()}
    for name in ("nqc_list", "availability_factors", "nqc_outputs"):
        assert made[name].metadata["rules_differ"].value == "ucap.first_assessment_year=2023"
    assert not checks(result)["nqc_list", "follows_firmcap_toml"].passed


@pytest.mark.slow
def test_a_working_table_alone_changes_the_files_that_show_what_it_rests_on(small, defs):
    Project(small.folder).build(2026, "nqc")
    assert run(defs, "hourly_unavailability", settings=["ucap.assessment_share=0.1"]).success
    in_file = pl.read_csv(small.layout.outputs(2026) / "assessment_hours.csv")
    # 10% of the 4,416 hours of a peak season.
    for hours in (in_file, Project(small.folder).table("assessment_hours")):
        assert hours.filter(assessment_year=2022, season="peak").height == 442


@pytest.mark.slow
def test_materialize_all_ends_when_a_feed_fails_under_a_product_that_is_left_out(small, defs):
    small.feed("resources", "resource_id,fuel,pmax_mw\nA,gas,lots", "bad.csv")
    result = run(defs)
    assert not result.success
    assert "resources" in result.get_failed_step_keys()
    assert not (small.layout.store / "state.json").exists()


@pytest.mark.slow
def test_a_job_passes_over_tables_that_the_rules_do_not_use(small, defs):
    small.feed("reserves", "not,a,feed\n1,2,3", "bad.csv")
    assert run(defs, job="nqc", settings=["ucap.enabled=false"]).success
    assert august(small) == {2026: 500}


def test_a_preview_shows_a_users_text_as_text(small, defs):
    small.feed("resources", 'resource_id,fuel,pmax_mw,name\nA,gas,1,"<b>|![x](y)\nz"')
    preview = shown(run(defs, "resources", year=None), "resources")["preview"]
    assert r"| \<b\>\|\!\[x\]\(y\) z |" in preview


def test_without_a_project_a_run_says_so(defs, monkeypatch, tmp_path):
    monkeypatch.setenv("FIRMCAP_PROJECT", str(tmp_path))
    result = run(defs, "resources", year=None)
    assert not result.success
    assert any("is not a firmcap project" in str(event.event_specific_data) for event in result.all_events)


@pytest.mark.slow
def test_the_run_of_a_killed_command_is_marked_failed(small):
    code = """
import firmcap, logging, os
class Die(logging.Handler):
    def emit(self, record):
        if "supply_cushion" in record.getMessage():
            os._exit(9)
logging.getLogger("firmcap").setLevel("INFO")
logging.getLogger("firmcap").addHandler(Die())
firmcap.Project().build(2026, "nqc")
"""
    assert subprocess.run([sys.executable, "-c", code], cwd=small.folder, check=False).returncode == 9
    with history(small) as instance:
        assert [run.status.name for run in instance.get_runs()] == ["FAILURE"]


def _press_ctrl_c():
    signal.raise_signal(signal.SIGINT)


def _build_until_interrupted(small):
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            Project(small.folder).build([2025, 2026], "nqc")
    finally:
        signal.signal(signal.SIGINT, before)


def _interrupt_a_query():
    raise RuntimeError("Query interrupted")


@pytest.mark.parametrize(
    ("owner", "method", "interrupt"),
    [
        (Build, "make", _press_ctrl_c),
        (Build, "make", _interrupt_a_query),
        # This is Dagster's own work, outside any step.
        (dg.DagsterInstance, "handle_new_event", _press_ctrl_c),
    ],
)
def test_ctrl_c_stops_all_years_of_a_build_as_a_keyboard_interrupt(small, monkeypatch, owner, method, interrupt):
    original, calls, at = getattr(owner, method), count(1), 2 if owner is dg.DagsterInstance else 5

    def interrupted(*arguments, **options):
        if threading.current_thread() is threading.main_thread() and next(calls) == at:
            interrupt()
        return original(*arguments, **options)

    monkeypatch.setattr(owner, method, interrupted)
    _build_until_interrupted(small)
    assert not (small.layout.store / "state.json").exists()


def test_ctrl_c_as_a_run_ends_keeps_the_next_year_from_starting(small, monkeypatch):
    original = dg.DagsterInstance.handle_new_event

    def interrupted(instance, event, **options):
        if event.dagster_event_type == dg.DagsterEventType.RUN_SUCCESS:
            _press_ctrl_c()
        return original(instance, event, **options)

    monkeypatch.setattr(dg.DagsterInstance, "handle_new_event", interrupted)
    _build_until_interrupted(small)
    assert [path.name for path in (small.folder / "outputs").iterdir()] == ["2025"]


@pytest.mark.slow
def test_a_run_of_the_ui_marks_its_tables_and_logs_warnings_and_no_line_for_each_event(small, defs, capfd):
    build(small.feed("adjustments", "year,resource_id,field,value,reason\n2026,GAS_B,nqc_mw,190,Test"))
    shutil.rmtree(small.layout.inputs / "adjustments")
    small.feed("outages", f"{OUTAGE_HEADER}5,GAS_B,forced,PLANT_TROUBLE,2021-11-01,2024-11-01,200", "dead.csv")
    with history(small) as instance:
        assert defs.resolve_job_def("nqc").execute_in_process(instance=instance, partition_key="2026").success
        for asset in map(dg.AssetKey, ("outages", "supply_cushion", "nqc_list", "nqc_outputs")):
            mark = instance.get_latest_asset_check_evaluation_record(dg.AssetCheckKey(asset, "up_to_date"))
            assert mark.status.name == "SUCCEEDED"
            # The UI shows only a result that is later than its table.
            assert mark.create_timestamp > instance.get_latest_materialization_event(asset).timestamp
    printed = capfd.readouterr().err
    warnings = "\n".join(line for line in printed.splitlines() if "WARNING" in line)
    assert "no_factor_is_zero failed for 2026" in warnings
    assert "nqc 2026: inputs/adjustments/ has no files" in warnings
    assert "DEBUG" not in printed


def test_a_run_of_several_products_does_not_pass_over_one_that_was_built(small):
    build(small)
    shutil.rmtree(small.layout.inputs / "outages")
    with small.build() as opened, pytest.raises(FirmcapError, match="nqc was built for 2026 before"):
        Work(opened, [], [], ["nqc", "flex"]).left_out("nqc")
