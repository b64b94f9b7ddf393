"""Schedules and sensors, one evaluation at a time."""

import json
from datetime import datetime
from zoneinfo import ZoneInfo

import dagster as dg
import pytest

from firmcap import FirmcapError, Project
from firmcap.assets import checks, definitions, sensors, status
from firmcap.assets.scope import Scope
from tests.assets.small import BAD_OUTAGE, LATE_OUTAGE, OUTAGE_HEADER, SETTINGS, history, latest_check, mock_server, run
from tests.results.versions.tiny import build


class Sensor:
    """A sensor that keeps its cursor from tick to tick."""

    def __init__(self, study, name):
        self.study, self.name, self.cursor = study, name, None
        self.repository = definitions.defs().get_repository_def()

    def tick(self):
        with history(self.study) as instance:
            context = dg.build_sensor_context(instance, self.cursor, repository_def=self.repository)
            result = self.repository.get_sensor_def(self.name).evaluate_tick(context)
            for event in result.asset_events:
                instance.report_runless_asset_event(event)
        self.cursor = result.cursor
        return result


@pytest.mark.parametrize(
    ("name", "moment", "year"),
    [
        ("yearly_nqc", datetime(2025, 8, 1, 6), "2026"),
        ("yearly_flex", datetime(2026, 4, 1, 6), "2027"),
        # In UTC this is 2026 already.
        ("yearly_nqc", datetime(2025, 12, 31, 20), "2026"),
    ],
)
def test_a_schedule_builds_the_next_pacific_year(defs, name, moment, year):
    schedule, repository = defs.resolve_schedule_def(name), defs.get_repository_def()
    assert schedule.execution_timezone == "America/Los_Angeles"
    moment = moment.replace(tzinfo=ZoneInfo("America/Los_Angeles"))
    context = dg.build_schedule_context(scheduled_execution_time=moment, repository_def=repository)
    assert [request.partition_key for request in schedule.evaluate_tick(context).run_requests] == [year]


def test_nothing_is_downloaded_until_someone_turns_that_on(defs):
    assert defs.resolve_schedule_def("daily_fetch").default_status == dg.DefaultScheduleStatus.STOPPED


def test_the_dates_are_settings(small):
    small.settings('[schedule]\nnqc = "30 5 15 7 *"')
    assert definitions.defs().resolve_schedule_def("yearly_nqc").cron_schedule == "30 5 15 7 *"
    small.settings('[schedule]\nflex = "0 6 1 13 *"')
    with pytest.raises(FirmcapError, match=r"schedule\.flex"):
        definitions.defs()


def test_the_sensor_waits_for_a_file_to_stop_growing_and_keeps_the_builds_flags(small, monkeypatch):
    flags = ["ucap.first_assessment_year=2024", "coverage.outages=[[2023-11-01, 2024-10-31]]"]
    build(small, *flags)
    sensor, clock = Sensor(small, "rebuild_changed_inputs"), [0.0]
    monkeypatch.setattr("firmcap.assets.sensors.time", lambda: clock[0])

    def after(seconds):
        clock[0] += seconds
        return sensor.tick().run_requests

    assert after(0) == after(61) == []
    small.feed("outages", OUTAGE_HEADER, "late.csv")
    assert after(61) == []
    small.feed("outages", LATE_OUTAGE, "late.csv")
    assert after(61) == after(59) == []
    [request] = after(2)
    assert (request.job_name, request.partition_key) == ("nqc", "2026")
    assert dg.AssetKey("outages") in request.asset_selection
    assert dg.AssetKey("system_load") not in request.asset_selection
    assert sorted(request.run_config["resources"]["project"]["config"]["set"]) == [
        'coverage.outages=[["2023-11-01", "2024-10-31"]]',
        "ucap.first_assessment_year=2024",
    ]
    assert after(61) == []


@pytest.mark.slow
def test_a_changed_rule_marks_what_rests_on_it_stale_until_it_is_built(small):
    Project(small.folder).build(2026, "nqc")
    sensor = Sensor(small, "mark_stale_assets")

    def marks():
        return {
            event.asset_key.path[0]: event.passed
            for event in sensor.tick().asset_events
            if event.check_name == "up_to_date"
        }

    assert set(marks().values()) == {True}
    assert marks() == {}
    small.settings(SETTINGS.replace("[ucap]", "[ucap]\nassessment_share = 0.1"))
    stale = marks()
    assert set(stale.values()) == {False}
    assert {"assessment_hours", "nqc_list", "nqc_outputs"} <= stale.keys()
    assert not {"outages", "supply_cushion"} & stale.keys()
    Project(small.folder).build(2026, "nqc")
    assert marks() == dict.fromkeys(stale, True)


def test_a_year_whose_scheduled_build_failed_is_tried_again_when_files_change(small):
    small.settings(SETTINGS + "[schedule]\nsettle_seconds = 0")
    sensor = Sensor(small, "rebuild_changed_inputs")

    def requested():
        return [(r.job_name, r.partition_key) for _ in range(2) for r in sensor.tick().run_requests]

    assert requested() == []
    with history(small) as instance:
        # Flex has no feeds here, so another try would be of no use.
        for job in ("nqc", "flex"):
            tags = {"dagster/schedule_name": f"yearly_{job}", "dagster/partition": "2026"}
            instance.add_run(dg.DagsterRun(job, tags=tags, status=dg.DagsterRunStatus.FAILURE))
    assert requested() == []
    small.feed("outages", LATE_OUTAGE, "late.csv")
    assert requested() == [("nqc", "2026")]
    assert requested() == []
    small.feed("outages", OUTAGE_HEADER, "none.csv")
    build(small)
    assert requested() == []


def test_a_rule_that_a_flag_turned_off_stops_neither_sensor(small):
    small.settings(SETTINGS + "[schedule]\nsettle_seconds = 0\n[cushion]\nreserve_share_of_load = 0.06")
    build(small, "cushion.reserve_share_of_load=false", "ucap.enabled=false")
    marks = {(e.asset_key.path[0], e.check_name): e for e in Sensor(small, "mark_stale_assets").tick().asset_events}
    assert marks["nqc_list", "up_to_date"].passed
    assert "cushion.reserve_share_of_load=false" in marks["nqc_list", "follows_firmcap_toml"].description
    small.feed("resources", "resource_id,fuel,pmax_mw\nGAS_C,gas,1", "more.csv")
    sensor = Sensor(small, "rebuild_changed_inputs")
    [request] = sensor.tick().run_requests + sensor.tick().run_requests
    flags = request.run_config["resources"]["project"]["config"]["set"]
    assert sorted(flags) == ["cushion.reserve_share_of_load=false", "ucap.enabled=false"]


def test_a_flag_that_repeats_the_settings_is_no_difference(small):
    build(small, "ucap.first_assessment_year=2022", "engine.threads=1")
    assert all(verdict.passed for verdict in checks.judge_product(small.layout, "nqc"))


def test_a_failed_run_calls_the_webhook_once_and_an_error_hides_its_url(small, monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with mock_server(lambda path: (200 if path == "/secret" else 500, b"")) as hook:
        small.settings(SETTINGS + f'[alerts]\nwebhook = "{hook.url}/secret"')
        sensor = Sensor(small, "alert_on_failure")
        sensor.tick()
        small.feed("resources", "resource_id,fuel,pmax_mw\nA,gas,<!here>")
        with pytest.raises(FirmcapError):
            Project(small.folder).build(2026, "nqc")
        sensor.tick()
        sensor.tick()
        [(path, body)] = hook.asked
        with pytest.raises(FirmcapError, match="status 500") as refusal:
            sensors._post(f"{hook.url}/other-secret", {})
    message = json.loads(body)
    assert (path, message["job"], message["year"]) == ("/secret", "nqc", "2026")
    assert "inputs/resources/data.csv" in message["text"]
    assert "<!here>" in message["reason"]
    assert "<" not in message["text"]
    assert "secret" not in str(refusal.value)


@pytest.mark.slow
def test_a_good_command_clears_what_a_bad_file_left_red_though_no_table_changed(small, defs):
    Project(small.folder).build(2026, "nqc")
    small.feed("outages", BAD_OUTAGE, "bad.csv")
    with history(small) as instance:
        failed = run(defs, "outages", "nqc_list", instance=instance)
        assert not latest_check(instance, "outages", "matches_schema")[0]
        (small.layout.inputs / "outages/bad.csv").unlink()
        Project(small.folder).build(2026, "nqc")
        assert latest_check(instance, "outages", "matches_schema")[0]
        assert latest_check(instance, "nqc_list", "up_to_date")[0]
        ended = instance.get_run_record_by_id(failed.run_id).end_time
        assert instance.get_latest_materialization_event(dg.AssetKey("outages")).timestamp > ended


def test_an_alert_names_a_mistyped_rule_though_no_step_ran(small, defs, monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with mock_server(lambda path: (200, b"")) as hook, history(small) as instance:
        small.settings(SETTINGS + f'[alerts]\nwebhook = "{hook.url}"')
        failed = run(defs, "resources", settings=["ucap.enabeld=false"], instance=instance)
        assert latest_check(instance, "resources", "matches_schema")[0]
        context = dg.build_run_status_sensor_context(
            "alert", failed.get_run_failure_event(), instance, failed.dagster_run
        )
        defs.resolve_sensor_def("alert_on_failure")(context.for_run_failure())
    [(_, body)] = hook.asked
    assert json.loads(body)["reason"].startswith("--set: ucap.enabeld is not a known key.")


def test_a_pass_that_was_written_over_a_runs_refusal_is_taken_back(small, defs):
    small.feed("outages", BAD_OUTAGE, "bad.csv")
    with history(small) as instance:
        run(defs, "outages", instance=instance)
        late = dg.AssetCheckEvaluation(**checks.judge_feed("outages").fields(Scope(small.layout)))
        instance.report_runless_asset_event(late)
        assert latest_check(instance, "outages", "matches_schema")[0]
        status.refresh(instance, Scope(small.layout))
        assert not latest_check(instance, "outages", "matches_schema")[0]
