"""A real daemon, started by `firmcap ui`."""

from datetime import datetime
from zoneinfo import ZoneInfo

import dagster as dg
import pytest
from polars.testing import assert_frame_equal

from firmcap import Project
from firmcap.pipeline.core.store.built import StoredBuild
from firmcap.pipeline.core.store.store import Store
from tests.assets.servers import firmcap_ui
from tests.assets.small import GAS_A_MW, LATE_OUTAGE, SETTINGS, august, eventually, free_port, history, write_small

pytestmark = pytest.mark.slow

QUICK_SENSORS = "[schedule]\nsensor_seconds = 3\nsettle_seconds = 1\n"
DATED_RULE = "[from.2026.ucap]\nassessment_share = 0.15\n"


def succeeded(instance, tag):
    return [run for run in instance.get_runs(dg.RunsFilter(statuses=[dg.DagsterRunStatus.SUCCESS])) if tag in run.tags]


def test_backfilled_years_equal_those_built_alone_and_the_sensor_keeps_them_current(study, tmp_path):
    write_small(study, QUICK_SENSORS + DATED_RULE)
    with firmcap_ui(study) as ui, history(study) as instance:
        # 2027 needs the records of 2025, which are not there.
        outcomes = ui.backfill([2024, 2025, 2026, 2027])
        assert outcomes == {2024: {"SUCCESS"}, 2025: {"SUCCESS"}, 2026: {"SUCCESS"}, 2027: {"FAILURE"}}
        assert august(study) == GAS_A_MW
        store = Store(study.layout.store)
        # 20% and 15% of the 4,416 hours of a peak season.
        for year, hours in {2024: 883, 2025: 883, 2026: 662}.items():
            Project(study.folder, tmp_path / str(year)).build(year, "nqc")
            backfilled, alone = (
                StoredBuild.of(store, "nqc", year),
                StoredBuild.of(Store(tmp_path / f"{year}/store"), "nqc", year),
            )
            assert backfilled.table("assessment_hours").filter(assessment_year=2022, season="peak").height == hours
            for table in alone.records:
                assert_frame_equal(backfilled.table(table), alone.table(table), check_row_order=False)
        assert len(list(store.candidates("supply_cushion", 2022))) == 1

        study.feed("outages", LATE_OUTAGE, "late.csv")
        eventually(lambda: len(succeeded(instance, "dagster/sensor_name")) == 3)
        assert august(study, "GAS_B") == {2024: 200, 2025: 200, 2026: 155}


def test_a_backfill_of_assets_gives_each_year_its_own_inputs(study):
    from firmcap.pipeline.core import graph

    with firmcap_ui(write_small(study)) as ui:
        outcomes = ui.backfill([2025, 2026], [*graph.reach("nqc"), "nqc_outputs"])
        assert outcomes == {2025: {"SUCCESS"}, 2026: {"SUCCESS"}}
        assert august(study) == {2025: 455, 2026: 457.5}
        second = study.run("ui", "--port", free_port(), timeout=120)
        assert (second.returncode, "is running for this project already" in second.stderr) == (1, True)


def test_a_schedule_tick_builds_next_years_list(study):
    year = datetime.now(ZoneInfo("America/Los_Angeles")).year + 1
    # Without UCAP the list needs no recent records, so this passes in any year.
    write_small(study).settings(SETTINGS.replace("[ucap]", '[schedule]\nnqc = "* * * * *"\n[ucap]\nenabled = false'))
    with firmcap_ui(study), history(study) as instance:
        run = eventually(lambda: succeeded(instance, "dagster/schedule_name"))[-1]
    built = int(run.tags["dagster/partition"])
    assert built in (year, datetime.now(ZoneInfo("America/Los_Angeles")).year + 1)
    assert august(study)[built] == 500
