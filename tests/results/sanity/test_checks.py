import shutil

import polars as pl
import pytest

from firmcap import Project
from firmcap.pipeline.core import graph
from firmcap.pipeline.results.outputs.finish import finish_product
from firmcap.pipeline.results.sanity import CHECKS, judge
from firmcap.pipeline.results.versions.publish import publish
from tests.assets.small import OUTAGE_HEADER, SETTINGS, write_small
from tests.kit import Study, sql_on

HEADER = "resource_id,fuel,pmax_mw,retired_on\n"
HOURS = ["covered_days", "system_hours", "supply_cushion", "assessment_hours"]


def failures(study, year, table, *settings):
    with study.build(year, *settings) as build:
        verdicts = judge(build, graph.tables(build, "nqc") if table == "nqc_list" else HOURS)
    own = {check.name for check in CHECKS if check.table == table}
    return {name: text for name, (passed, text) in verdicts.items() if name in own and passed is False}


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    """A list of 1,000 MW in every month, published for 2026."""
    study = Study(tmp_path_factory.mktemp("published"))
    write_small(study).settings(SETTINGS.replace("[ucap]", "[ucap]\nenabled = false"))
    study.feed("resources", f"{HEADER}A,gas,900,\nB,gas,60,\nC,oil,40,")
    with study.build(2026) as build:
        finish_product(build, "nqc")
    publish(study.layout, 2026)
    return study


@pytest.fixture
def published(original, tmp_path):
    return Study(shutil.copytree(original.folder, tmp_path / "copy"))


def test_totals_may_move_by_the_share_and_no_more(published):
    published.feed("resources", f"{HEADER}A,gas,996,\nB,gas,60,\nC,oil,44,")
    assert failures(published, 2026, "nqc_list") == {}
    published.feed("resources", f"{HEADER}A,gas,997,\nB,gas,60,\nC,oil,44,")
    moved = failures(published, 2026, "nqc_list")["totals_hold_steady"]
    assert "2026@1: January from 1,000 to 1,101 MW" in moved
    assert failures(published, 2026, "nqc_list", "sanity.max_move=0.2") == {}
    assert failures(published, 2025, "nqc_list") == {}


def test_a_resource_may_leave_only_by_retiring_and_the_build_warns(published, caplog):
    published.feed("resources", f"{HEADER}A,gas,900,\nB,gas,60,2027-01-01")
    found = failures(published, 2027, "nqc_list")
    assert found["no_resource_vanishes"].endswith("explains it: C.")
    # Exactly a tenth of each month's total is gone, but all of one fuel's.
    assert found["totals_hold_steady"].endswith("2026@1: oil's monthly mean from 40 to 0 MW.")
    Project(published.folder).build(2027, "nqc")
    assert f"Warning: {found['no_resource_vanishes']}" in caplog.text


def test_a_factor_of_zero_is_named(study):
    assert failures(write_small(study), 2026, "nqc_list") == {}
    study.feed("outages", f"{OUTAGE_HEADER}5,GAS_B,forced,PLANT_TROUBLE,2021-11-01,2024-11-01,200", "dead.csv")
    assert failures(study, 2026, "nqc_list")["no_factor_is_zero"].endswith(": GAS_B.")


def test_a_season_with_few_usable_hours_is_thin(study):
    # One day of 184 is 0.5%, and two are 1.1%.
    write_small(study).settings(SETTINGS.replace("2024-10-31", "2024-10-30"))
    assert failures(study, 2026, "supply_cushion") == {}
    study.settings(SETTINGS.replace("2024-10-31", "2024-10-29"))
    assert failures(study, 2026, "supply_cushion")["coverage_is_ample"].endswith(": peak 2024 has 4,368 of 4,416.")


def test_a_list_that_follows_its_records_is_thin_only_between_their_first_and_last_day(study):
    follows = "ucap.follow_records = true\ncoverage.outages = [[2023-12-01, 2024-07-31], [2024-08-0{}, 2024-09-30]]"
    assert failures(write_small(study).settings(follows.format(1)), 2026, "supply_cushion") == {}
    # May to September have 153 days, of which two are missing.
    thin = failures(study.settings(follows.format(3)), 2026, "supply_cushion")
    assert thin["coverage_is_ample"].endswith(": peak 2024 has 3,624 of 3,672.")


def test_a_damaged_version_fails_the_checks_against_it_and_stops_no_build(published, caplog):
    (published.layout.store / "versions/2026/1/version.sha256").unlink()
    assert failures(published, 2027, "nqc_list").keys() == {"totals_hold_steady", "no_resource_vanishes"}
    Project(published.folder).build(2027, "nqc")
    assert "Nothing was compared with the published list 2026@1" in caplog.text
    assert (published.layout.outputs(2027) / "nqc_list.csv").exists()


def test_a_stack_must_bear_out_its_position_and_its_charging():
    # In each hour 10 MW of supply meet a need of 6. A position of 3 leaves 1 MW to charge from.
    stacks = {"fine": (3.0, 1.0), "overstated": (4.5, 0.0), "overcharged": (3.0, 1.5)}
    rows = pl.DataFrame([(lse, *mw) for lse, mw in stacks.items()], ["lse", "position_mw", "charging_mw"], orient="row")
    rows = rows.with_columns(month=8, firm_mw=4.0, wind_mw=3.0, solar_mw=2.0, storage_mw=1.0, required_mw=6.0)
    assert sql_on(slice_stack=rows).select("sanity/infeasible_stacks").fetchall() == [("overcharged",), ("overstated",)]


@pytest.mark.parametrize(("resources", "passed"), [([], True), (["B", "A", "B"], False)])
def test_a_showing_that_is_cut_is_named(resources, passed):
    [check] = (check for check in CHECKS if check.name == "showings_count_in_full")
    rows = pl.DataFrame({"resource_id": resources}, {"resource_id": pl.String})
    verdict = check.judge(sql_on(showing_problems=rows), 2026, None)
    assert (verdict[0], verdict[1].endswith(": A, B.")) == (passed, not passed)
