"""`firmcap ui` with its daemon, in Chromium. Tests share a server, and each starts on a project never built."""

import io
import json
import os
import re
import shutil
from datetime import datetime
from zoneinfo import ZoneInfo

import dagster as dg
import pytest
import xlsxwriter
from playwright.sync_api import expect, sync_playwright
from polars.testing import assert_frame_equal

from firmcap import Project
from firmcap.pipeline.core import graph
from firmcap.pipeline.core.store.built import StoredBuild
from firmcap.pipeline.core.store.store import Store
from firmcap.pipeline.results.versions.publish import publish
from tests.assets.servers import firmcap_ui
from tests.assets.small import (
    BAD_OUTAGE,
    GAS_A_MW,
    LATE_OUTAGE,
    RESOURCES,
    SETTINGS,
    august,
    eventually,
    free_port,
    history,
    listed_in_file,
    mock_server,
    write_small,
)
from tests.kit import Study

# The daemon's sensors and schedules run beside each test, at times of their own. The summary counts any second try.
pytestmark = [pytest.mark.slow, pytest.mark.flaky(reruns=1)]
# A group's tests go to one worker, and so share its server. Two groups can run side by side.
in_browser = pytest.mark.xdist_group("ui")
MINUTES = 60_000
NEXT_YEAR = datetime.now(ZoneInfo("America/Los_Angeles")).year + 1
# GAS_A's SAAF is 1 in 2023 and 0.9 in 2024: 500 x (0.55 x 0.9 + 0.45).
OTHER_RULE, OTHER_MW = "ucap.first_assessment_year=2023", 472.5
SCHEDULES = ("yearly_nqc", "daily_fetch")
REBUILD, MARK, ALERT = "rebuild_changed_inputs", "mark_stale_assets", "alert_on_failure"
RED = {"FAILED", "EXECUTION_FAILED"}


def by_daemon(test):
    """Only this group's server has schedules that are due: one can fire before it is turned off, and redden a year."""
    every_minute = pytest.mark.parametrize("automation", ["* * * * *"], ids=["due"], indirect=True)
    return pytest.mark.xdist_group("daemon")(every_minute(test))


def answer(path):
    """The ISO's site has every day's report, its load archive nothing, and the webhook accepts."""
    if not path.endswith(".xlsx"):
        return (200 if path == "/hook" else 404), b""
    with xlsxwriter.Workbook(data := io.BytesIO()) as book:
        book.add_worksheet().write_row(9, 1, ["OUTAGE MRID", "RESOURCE ID"])
    return 200, data.getvalue()


def stop_schedules(ui, instance):
    """Waits for every run to end. A tick that is under way can turn its schedule on again, so this keeps asking."""

    def are_still():
        for name in SCHEDULES:
            ui.switch("Schedule", name, False)
        return all(run.is_finished for run in instance.get_runs())

    eventually(are_still, 600)


@pytest.fixture(scope="module")
def mock():
    with mock_server(answer) as server:
        yield server


@pytest.fixture(scope="module")
def automation(request, mock):
    cron = getattr(request, "param", "0 6 1 8 *")
    return f"""
[schedule]
sensor_seconds = 5
settle_seconds = 0
nqc = "{cron}"
fetch = "{cron}"
fetch_base_url = "{mock.url}"
[alerts]
webhook = "{mock.url}/hook"
"""


@pytest.fixture(scope="module")
def served(warm, tmp_path_factory, automation):
    # Dagster reads its home's path as a pattern and as a URL.
    study = write_small(Study(shutil.copytree(warm.folder, tmp_path_factory.mktemp("ui") / "50% [study]")), automation)
    with firmcap_ui(study, env={**os.environ, "no_proxy": "127.0.0.1"}) as ui:
        yield study, ui


@pytest.fixture
def ui(served):
    return served[1]


@pytest.fixture
def instance(served):
    with history(served[0]) as opened:
        yield opened


@pytest.fixture
def project(served, instance, automation, mock):
    """The served project as new, but for its stored results, which save time. So does turning its sensors off."""
    study, ui = served
    for sensor in (REBUILD, MARK, ALERT):
        ui.switch("Sensor", sensor, False)
    stop_schedules(ui, instance)
    (study.layout.store / "state.json").unlink(missing_ok=True)
    for folder in (study.layout.inputs, study.work / "outputs", study.layout.store / "versions"):
        shutil.rmtree(folder, ignore_errors=True)
    write_small(study, automation)
    for run in instance.get_runs():
        instance.delete_run(run.run_id)
    instance.wipe_assets(instance.get_asset_keys())
    mock.asked.clear()
    yield study
    write_small(study, automation)


@pytest.fixture(scope="module")
def tab():
    if not shutil.which("chromium"):
        pytest.skip("needs Chromium")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=["--no-sandbox"])
        page = browser.new_page(viewport={"width": 1600, "height": 1000}, reduced_motion="reduce")
        page.set_default_timeout(2 * MINUTES)
        # The UI works offline, so nothing but its own server is asked.
        page.route(lambda url: not url.startswith(("http://127.0.0.1", "data:", "blob:")), lambda route: route.abort())
        yield page


@pytest.fixture
def page(tab):
    yield tab
    tab.goto("about:blank")


def see(page, url, *texts):
    """Waits until a page shows each text, and then leaves it, as an open page keeps the server busy."""
    page.goto(url)
    for text in texts:
        page.get_by_text(text).first.wait_for()
    shown = page.inner_text("body")
    page.goto("about:blank")
    return shown


def press(page, button):
    """Presses a button that launches a run, and gives the run's ID."""
    with page.expect_response(re.compile("op=LaunchPipelineExecution")) as launch:
        page.get_by_role("button", name=button).click()
    run = launch.value.json()["data"]["launchPipelineExecution"]["run"]["id"]
    page.goto("about:blank")
    return run


def materialize(page, url, button):
    page.goto(url)
    page.get_by_role("button", name=re.compile(button)).first.click()
    confirm, choose = page.get_by_role("button", name="Confirm"), page.get_by_text(re.compile("^Select a partition"))
    confirm.or_(choose).first.wait_for()
    # Dagster warns of inputs that were never made.
    if confirm.is_visible():
        confirm.click()
    choose.first.click()
    page.keyboard.type("2026")
    page.get_by_role("menuitem").filter(has_text="2026").click()
    page.get_by_text("Launch runs to materialize").click()
    return press(page, "Launch 1 run")


def runs(instance, tag):
    """The finished runs that have a tag, oldest first."""
    return [run for run in instance.get_runs(ascending=True) if tag in run.tags and run.is_finished]


@in_browser
def test_materializing_the_list_gives_its_files_and_its_checks_run_alone(project, ui, page):
    assert ui.outcome(materialize(page, f"{ui.url}/assets/nqc_list?view=lineage", "Materialize")) == "SUCCESS"
    assert august(project) == {2026: 457.5} == {2026: listed_in_file(project)}
    assert (project.layout.outputs(2026) / "nqc_list.xlsx").exists()
    assert ui.partitions("nqc_outputs") == (["2026"], [])

    publish(project.layout, 2026)
    page.goto(f"{ui.url}/assets/nqc_list?view=checks")
    assert ui.outcome(press(page, "Execute all")) == "SUCCESS"
    assert set(ui.checks("nqc_list").values()) == {"SUCCEEDED"}


@in_browser
def test_a_launchpad_rule_changes_tables_and_files_and_shows_until_a_plain_build(project, ui, page, instance):
    Project(project.folder).build(2026, "nqc")
    assert ui.outcome(ui.launch("nqc_list", settings=[OTHER_RULE])) == "SUCCESS"
    assert august(project) == {2026: OTHER_MW} == {2026: listed_in_file(project)}

    project.feed("resources", "resource_id,fuel,pmax_mw\nGAS_C,gas,1", "more.csv")
    ui.switch("Sensor", REBUILD, True)
    [rebuild] = eventually(lambda: runs(instance, "dagster/sensor_name"), 600)
    assert (rebuild.is_success, rebuild.tags["rules_differ"]) == (True, OTHER_RULE)
    assert (listed_in_file(project), listed_in_file(project, "GAS_C")) == (OTHER_MW, 1)
    ui.switch("Sensor", REBUILD, False)
    eventually(lambda: ui.checks("nqc_list")["follows_firmcap_toml"] == "FAILED")
    see(page, f"{ui.url}/runs", "rules_differ")
    see(page, f"{ui.url}/assets/nqc_list", OTHER_RULE)
    assert "ucap.first_assessment_year = 2023" in (project.layout.outputs(2026) / "report.html").read_text()

    Project(project.folder).build(2026, "nqc")
    ui.switch("Sensor", MARK, True)
    eventually(lambda: ui.checks("nqc_list")["follows_firmcap_toml"] == "SUCCEEDED")


@in_browser
def test_red_means_wrong_now(project, ui, page):
    Project(project.folder).build(2026, "nqc")
    ui.switch("Sensor", MARK, True)

    def is_red():
        checks = {*ui.checks("outages").values(), *ui.checks("nqc_list").values()}
        return bool(checks & RED or ui.partitions("nqc_list")[1] or ui.partitions("raaim_settlements")[1])

    typo = ui.launch("outages", "nqc_list", "raaim_settlements", settings=["ucap.assesment_share=0.1"])
    assert ui.outcome(typo) == "FAILURE"
    assert ui.checks("outages")["matches_schema"] == "SUCCEEDED"
    eventually(lambda: not is_red())

    project.feed("outages", BAD_OUTAGE, "bad.csv")
    assert ui.outcome(ui.launch("outages", "nqc_list")) == "FAILURE"
    eventually(lambda: (ui.checks("outages")["matches_schema"], ui.partitions("nqc_list")[1]) == ("FAILED", ["2026"]))
    see(page, f"{ui.url}/assets/outages?view=checks", "bad.csv")
    (project.layout.inputs / "outages/bad.csv").unlink()
    eventually(lambda: not is_red())
    assert "Failed" not in see(page, f"{ui.url}/assets/outages", "Row count")


@in_browser
def test_materialize_all_reports_nothing_that_it_left_out_or_did_not_compare(project, ui, page):
    assert ui.outcome(materialize(page, f"{ui.url}/asset-groups", "Materialize all")) == "SUCCESS"
    listed = Project(project.folder).table("nqc_list")
    assert listed.select("compliance_year", "month").unique().sort("month").rows() == [(2026, m) for m in range(1, 13)]
    assert ui.partitions("nqc_list") == (["2026"], [])
    assert ui.partitions("raaim_settlements") == ui.partitions("raaim_outputs") == ([], [])
    ui.switch("Sensor", MARK, True)
    eventually(lambda: ui.checks("nqc_list")["up_to_date"] == "SUCCEEDED")
    checks = ui.checks("nqc_list")
    assert checks["no_factor_is_zero"] == "SUCCEEDED"
    assert checks["totals_hold_steady"] == checks["no_resource_vanishes"] == "SKIPPED"
    see(page, f"{ui.url}/assets/raaim_settlements", "Never materialized")


@in_browser
def test_each_year_keeps_its_own_result(project, ui, page):
    Project(project.folder).build(2024, "nqc")
    publish(project.layout, 2024)
    project.feed("resources", "resource_id,fuel,pmax_mw,cod\nGAS_C,gas,300,2025-01-01", "more.csv")
    Project(project.folder).build([2025, 2024], "nqc")
    ui.switch("Sensor", MARK, True)
    eventually(lambda: ui.checks("nqc_list")["totals_hold_steady"] == "FAILED")
    url = f"{ui.url}/assets/nqc_list?view=checks&checkDetail=totals_hold_steady"
    see(page, url, "Total NQC moved by more than 10%", "No total moved", "2025")


@in_browser
def test_a_column_is_traced_and_a_resources_name_stays_text(project, ui, page):
    see(page, f"{ui.url}/assets/nqc_list", "dqc_mw × availability_factor", "availability_factors.wsaaf")
    names = ["<script>alert(1)</script>", "=1+1", "![x](x.png) | *y*"]
    project.feed("resources", RESOURCES + "".join(f"{name},gas,5\n" for name in names))
    Project(project.folder).build(2026, "nqc")
    dialogs = []
    page.on("dialog", lambda dialog: (dialogs.append(dialog.message), dialog.dismiss()))
    page.goto(f"{ui.url}/assets/resources")
    # Dagster folds a long preview away.
    folded = page.get_by_role("row").filter(has_text="preview").get_by_text("[Show Markdown]")
    folded.or_(page.get_by_role("cell", name=names[0], exact=True)).first.wait_for()
    if folded.count():
        folded.first.click()
    for name in names:
        expect(page.get_by_role("cell", name=name, exact=True)).to_be_visible(timeout=3 * MINUTES)
    assert not dialogs


@in_browser
def test_a_run_that_is_cancelled_changes_nothing(project, ui, page, instance):
    Project(project.folder).build(2026, "nqc")
    # With this lock held, the run cannot write its files before it is cancelled.
    with project.build() as build, build.store.lock("outputs/2026"):
        run = ui.launch("nqc_list", settings=[OTHER_RULE])
        eventually(lambda: instance.all_logs(run, dg.DagsterEventType.STEP_START))
        page.goto(f"{ui.url}/runs/{run}")
        page.get_by_role("button", name="Terminate").click()
        page.get_by_role("button", name=re.compile("Terminate 1 run")).click()
        assert ui.outcome(run) == "CANCELED"
    assert august(project) == {2026: 457.5} == {2026: listed_in_file(project)}
    assert ui.partitions("nqc_list") == (["2026"], [])


@by_daemon
def test_settings_that_break_are_named_and_alerted_and_the_ui_goes_on(project, ui, page, instance, mock, automation):
    ui.switch("Sensor", ALERT, True)
    # It tells of the failures after its first look.
    states = instance.all_instigator_state
    eventually(lambda: any(s.instigator_name == ALERT and s.instigator_data.cursor for s in states()))
    project.settings("[ucap")
    run = ui.launch("resources")
    assert ui.outcome(run) == "FAILURE"
    see(page, f"{ui.url}/runs/{run}", "firmcap.toml is not valid TOML")
    [alert] = eventually(lambda: [json.loads(body) for _, body in mock.asked if run.encode() in body])
    assert "firmcap.toml is not valid TOML" in alert["text"]
    project.settings(SETTINGS + automation)
    assert ui.outcome(ui.launch("resources")) == "SUCCESS"
    second = project.run("ui", "--port", free_port())
    assert (second.returncode, "is running for this project already" in second.stderr) == (1, True)


@by_daemon
def test_schedules_fire_and_a_failed_year_is_tried_again_when_its_files_change(project, ui, instance, automation):
    # Without UCAP the list needs no recent records, so this passes in any year.
    project.settings(SETTINGS.replace("[ucap]", "[ucap]\nenabled = false") + automation)
    project.feed("resources", "resource_id,fuel,pmax_mw\nGAS_C,gas,lots", "bad.csv")
    for name in SCHEDULES:
        ui.switch("Schedule", name, True)
    eventually(lambda: {run.tags.get("dagster/schedule_name") for run in instance.get_runs()} == set(SCHEDULES))
    stop_schedules(ui, instance)
    ended = {run.job_name: (run.status.name, run.tags.get("dagster/partition")) for run in instance.get_runs()}
    year = int(ended["nqc"][1])
    assert year in (NEXT_YEAR, datetime.now(ZoneInfo("America/Los_Angeles")).year + 1)
    assert (ended["nqc"][0], ended["fetch_public_files"][0]) == ("FAILURE", "SUCCESS")
    fetched = list((project.layout.inputs / "outages").glob("*.xlsx"))
    assert len(fetched) == 14

    for path in (*fetched, project.layout.inputs / "resources/bad.csv"):
        path.unlink()
    ui.switch("Sensor", REBUILD, True)
    assert eventually(lambda: runs(instance, "dagster/sensor_name"), 600)[0].is_success
    assert august(project) == {year: 500}


@by_daemon
def test_backfilled_years_equal_those_built_alone_and_the_sensor_keeps_them_current(
    project, ui, instance, automation, tmp_path
):
    project.settings(SETTINGS + automation + "[from.2026.ucap]\nassessment_share = 0.15\n")
    # 2027 needs the records of 2025, which are not there.
    assert ui.backfill([2025, 2026, 2027]) == {2025: {"SUCCESS"}, 2026: {"SUCCESS"}, 2027: {"FAILURE"}}
    assert august(project) == {year: GAS_A_MW[year] for year in (2025, 2026)}
    store = Store(project.layout.store)
    # 20% and 15% of the 4,416 hours of a peak season.
    for year, hours in {2025: 883, 2026: 662}.items():
        backfilled = StoredBuild.of(store, "nqc", year)
        assert backfilled.table("assessment_hours").filter(assessment_year=2022, season="peak").height == hours
        with Study(project.folder, tmp_path / str(year)).build(year) as build:
            alone = StoredBuild(build.store, graph.finish(build, "nqc")[0])
            for table in alone.records:
                assert_frame_equal(backfilled.table(table), alone.table(table), check_row_order=False)
    first, second = (store.snapshot("nqc", year).records["supply_cushion/2022"] for year in (2025, 2026))
    assert first == second

    project.feed("outages", LATE_OUTAGE, "late.csv")
    ui.switch("Sensor", REBUILD, True)
    eventually(lambda: len(runs(instance, "dagster/sensor_name")) == 2, 600)
    assert august(project, "GAS_B") == {2025: 200, 2026: 155}
