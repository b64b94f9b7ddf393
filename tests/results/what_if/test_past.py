"""A what-if on covered days, against a build on the edited records."""

from datetime import datetime, timedelta

import polars as pl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from firmcap.pipeline.results.what_if.costs import what_if
from tests.methods.odds.world import EVENING, FLEET, hours, project, with_outages

pytestmark = pytest.mark.xdist_group("past")
RECORDS = [
    "1,GAS_A,2024-01-10 00:00,2024-02-10 19:30,60",
    "2,GAS_B,2024-07-01 00:00,2024-08-15 00:00,120",
    "2,GAS_B,2024-08-01 00:00,2024-08-20 00:00,200",
    "3,GAS_A,2024-09-01 00:00,2024-09-20 18:15,100",
    # Without the first of these, the battery's inferred start is later.
    "3,BATTERY,2024-03-01 00:00,2024-03-05 00:00,40",
    "4,BATTERY,2024-06-10 00:00,2024-06-30 00:00,40",
]
# The hours differ by less than a plant, so that an outage moves the tight ones.
CLOSE_LOAD = 1000.0 + pl.col("hour") * 37 % 101
RULES = {"cushion": "", "given": 'hours = "given"', "eford": 'method = "eford"'}


@st.composite
def outages(draw):
    start = datetime(2024, 1, 1) + timedelta(days=draw(st.integers(0, 300)), minutes=draw(st.integers(200, 1400)))
    end = start + timedelta(days=draw(st.integers(3, 60)))
    return f"{draw(st.sampled_from(['GAS_A', 'GAS_B']))},{start},{end},{draw(st.integers(30, 100))}"


@pytest.fixture(scope="module", params=RULES)
def study(request, tmp_path_factory):
    fleet, rules = f"{FLEET}\n    BATTERY,storage,40,", f'{RULES[request.param]}\n[fleet]\ninfer_start = ["storage"]'
    study = project(tmp_path_factory.mktemp("past"), (), fleet, until="2024-12-31", load=CLOSE_LOAD, ucap=rules)
    if request.param == "given":
        study.feed("critical_hours", hours().filter(EVENING).select(interval_start="hour_start"), "hours.parquet")
    study.rules, study.before = request.param, count(study, RECORDS)
    return study


def count(study, records):
    return with_outages(study, records).table("nqc_list").select("month", "resource_id", "nqc_mw")


def check_against_a_build(study, added, removed):
    """Gives the resources that move."""
    found = what_if(with_outages(study, RECORDS).layout, 2026, added, sorted(removed)).resources.filter(basis="exact")
    edited = [row for row in RECORDS if row[0] not in removed] + [f"N{n},{row}" for n, row in enumerate(added)]
    both = study.before.join(count(study, edited), on=["month", "resource_id"]).sort("month", "resource_id")
    changed = both.filter((pl.col("nqc_mw") - pl.col("nqc_mw_right")).abs() > 1e-7)
    assert found.select("month", "resource_id").rows() == changed.select("month", "resource_id").rows()
    assert found["before_mw"].to_list() == pytest.approx(changed["nqc_mw"].to_list(), abs=1e-9)
    assert found["after_mw"].to_list() == pytest.approx(changed["nqc_mw_right"].to_list(), abs=1e-9)
    return set(found["resource_id"])


def test_it_equals_a_build_and_moves_others_only_through_the_cushion(study):
    moved = check_against_a_build(study, ["GAS_A,2024-06-01 00:00,2024-07-20 18:45,100"], {"3"})
    assert moved == {"GAS_A", "BATTERY", *["GAS_B"] * (study.rules == "cushion")}


@pytest.mark.slow
@settings(max_examples=5)
@given(added=st.lists(outages(), min_size=1, max_size=3), removed=st.sets(st.sampled_from("123"), max_size=2))
def test_any_edit_of_the_records_equals_a_build(study, added, removed):
    check_against_a_build(study, added, removed)
