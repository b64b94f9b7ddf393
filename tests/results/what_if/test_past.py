"""A what-if on covered days, against a build on the edited records."""

from datetime import datetime, timedelta

import polars as pl
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from firmcap.pipeline.results.what_if.costs import what_if
from tests.methods.odds.world import EVENING, hours, project, with_outages

RECORDS = [
    "1,GAS_A,2024-01-10 00:00,2024-02-10 19:30,60",
    "2,GAS_B,2024-07-01 00:00,2024-08-15 00:00,120",
    "2,GAS_B,2024-08-01 00:00,2024-08-20 00:00,200",
    "3,GAS_A,2024-09-01 00:00,2024-09-20 18:15,100",
]
# The hours differ by less than a plant, so that an outage moves the tight ones.
CLOSE_LOAD = 1000.0 + pl.col("hour") * 37 % 101
RULES = {"cushion": "", "given": 'hours = "given"', "eford": 'method = "eford"'}


@st.composite
def outages(draw):
    start = datetime(2024, 1, 1) + timedelta(days=draw(st.integers(0, 300)), minutes=draw(st.integers(200, 1400)))
    end = start + timedelta(days=draw(st.integers(3, 60)))
    return f"{draw(st.sampled_from(['GAS_A', 'GAS_B']))},{start},{end},{draw(st.integers(30, 100))}"


@pytest.mark.parametrize("rules", RULES)
def test_it_equals_a_build_on_the_edited_records(tmp_path, rules):
    study = project(tmp_path, until="2024-12-31", load=CLOSE_LOAD, ucap=RULES[rules])
    if rules == "given":
        study.feed("critical_hours", hours().filter(EVENING).select(interval_start="hour_start"), "hours.parquet")

    def count(records):
        return with_outages(study, records).table("nqc_list").select("month", "resource_id", "nqc_mw")

    before, moved = count(RECORDS), []

    @settings(max_examples=2)
    @given(added=st.lists(outages(), min_size=1, max_size=3), removed=st.sets(st.sampled_from("123"), max_size=2))
    @example(added=["GAS_A,2024-06-01 00:00,2024-07-20 18:45,100"], removed={"3"})
    def check(added, removed):
        answer = what_if(with_outages(study, RECORDS).layout, 2026, added, sorted(removed))
        edited = [row for row in RECORDS if row[0] not in removed] + [f"N{n},{row}" for n, row in enumerate(added)]
        both = before.join(count(edited), on=["month", "resource_id"]).sort("month", "resource_id")
        changed = both.filter((pl.col("nqc_mw") - pl.col("nqc_mw_right")).abs() > 1e-7)
        found = answer.resources.filter(compliance_year=2026, basis="exact")
        assert changed.height
        assert found.select("month", "resource_id").rows() == changed.select("month", "resource_id").rows()
        assert found["before_mw"].to_list() == pytest.approx(changed["nqc_mw"].to_list(), abs=1e-9)
        assert found["after_mw"].to_list() == pytest.approx(changed["nqc_mw_right"].to_list(), abs=1e-9)
        moved.append(set(found["resource_id"]) - set(answer.named))

    check()
    assert any(moved) == (rules == "cushion")
