"""Counted MW, and the system, local and slice tests, by hand."""

import polars as pl
import pytest
from pytest import approx

from firmcap.pipeline.methods.position.scenario import compute_standing
from tests.kit import Study

pytestmark = pytest.mark.xdist_group("market")


@pytest.mark.parametrize(
    ("lse", "position_mw", "binding", "hour"),
    [
        # Five hours need 50 + x each, and 200 MWh gives 40.
        ("EXAMPLE", -10, "stored_energy", 18),
        ("SPIKE", 120 + 50 - 200, "hour", 19),
        # Four hours of 40 + x take 4 (40 + x) / 0.8 MWh, and twenty hours spare −x each.
        ("DRAINED", -8, "charging", 18),
        ("PUMPED", -8, "charging", 18),
        ("BOTTOMLESS", 10, "hour", 18),
        # 200 MWh cover 4 × 40 MWh, and the rest is spread over the day.
        ("SELF_CHARGED", 40 / 24, "stored_energy", 18),
        ("RESPONSIVE", 0, "hour", 17),
        ("LATE", -30, "hour", 22),
        ("EMPTY_HANDED", -40, "hour", 18),
    ],
)
def test_what_binds_in_the_slice_test(august, lse, position_mw, binding, hour):
    [row] = august("positions", lse=lse, test="slice").to_dicts()
    assert (row["position_mw"], row["binding"], row["hour_ending"]) == (approx(position_mw), binding, hour)
    assert row["counted_mw"] - row["required_mw"] == approx(position_mw)


def test_the_stack_of_the_example(august):
    stack = august("slice_stack", lse="EXAMPLE")
    assert stack["storage_mw"].to_list() == approx([0] * 17 + [40] * 5 + [0] * 2)
    assert stack["firm_mw"].to_list() == [110] * 24
    assert stack.select(pl.sum("charging_mw", "spare_mw")).row(0) == approx((250, 380))


def test_wind_and_solar_take_their_region_their_fuel_or_their_meter(august):
    """The 93 readings of each hour are 1, 1, 1, 2, …, 31. At rank 27.9 that is 0.1 × 9 + 0.9 × 10 MW."""
    stack = august("slice_stack", lse="SUNNY")
    assert stack["wind_mw"].to_list() == approx([20 * 200 / 40 * 9.9 / 200] * 24)
    assert stack["solar_mw"].to_list() == approx([0] * 8 + [10 * 100 / 20 * 0.8 + 61 * 0.5] * 8 + [0] * 8)


def test_the_system_test_holds_counted_mw_against_the_peak(august):
    found = dict(august("positions", test="system").select("lse", "position_mw").rows())
    assert (found["EXAMPLE"], found["SPIKE"], found["EMPTY_HANDED"]) == (0, -30, -40)
    assert (found["FIRST"], found["=2+2 <b>"]) == approx((80 * 90 / 150 - 50, 80 * 60 / 150 - 50))
    assert found["SUNNY"] == approx(10 + 12.2 + 20 - 10)


def test_each_showing_that_is_cut_is_listed(august):
    problems = august("showing_problems").select("lse", "resource_id", "problem", "shown_mw", "counted_mw")
    assert problems.rows() == [
        ("=2+2 <b>", "GHOST", "not_on_list", 5, 0),
        ("=2+2 <b>", "SOLD_TWICE", "oversold", 60, 32),
        ("=2+2 <b>", "STRANDED", "oversold", 7, 0),
        ("FIRST", "SOLD_TWICE", "oversold", 90, 48),
        ("SUNNY", "SMALL_SUN", "oversold", 550, 12.2),
    ]


def test_a_month_is_its_least_day_and_a_local_area_has_its_own(august):
    """The Bay's requirements shrink by its August NQC / DQC, 180 / 200."""
    rows = august("positions", lse="SWAPPER").select("test", "counted_mw", "required_mw", pl.col("trade_date").dt.day())
    assert rows.rows() == [("local", 0, 18, 16), ("slice", 60, 50, 1), ("system", 60, 50, 1)]
    assert august("positions", test="local", lse="FIRST").select("local_area", "position_mw").rows() == [("Bay", 3)]


def test_lses_without_showings_or_a_forecast_are_named(built_market, august):
    def said(words):
        [text] = [text for text in built_market.warnings if words in text]
        return text

    assert said("short by their whole requirement").endswith(": EMPTY_HANDED (2026-08).")
    assert said("no forecast").endswith(": Empty Handed (2026-08), SWAPPER (2026-07). Did you mean EMPTY_HANDED?")
    assert august("positions", lse="Empty Handed").is_empty()
    assert "inputs/showings/data.csv, line 29" in said("name no LSE")
    assert "no files for system_load" in said("whole fleet")
    assert "no flexible capacity study" in said("the flex test")


def test_the_summary_of_showings_has_the_same_mw(built_market, august):
    summary = Study(built_market.folder).table("showing_summary_by_lse").filter(month=8)
    system = august("positions", test="system").join(summary, on="lse")
    assert system.height == 12
    assert system["ucap_mw"].to_list() == approx(system["counted_mw"].to_list())


def test_other_rules_give_other_positions_and_the_equivalent_margin(built_market):
    with built_market.build(2026, "position.reserve_margin=0.15", 'position.tests=["system"]') as build:
        standing = compute_standing(build)
    assert standing.positions.filter(lse="EXAMPLE").select("test", "position_mw").rows() == [("system", -24)]
    assert standing.left_out["slice"] == "it is not among position.tests"
    dqc_mw = 5000 + 3 * 100 + 4 * 50 + 60 + 20 + 12.2 + 40
    assert standing.margins["equivalent_margin"].to_list() == approx([1.15 * (dqc_mw - 20) / dqc_mw - 1] * 12)
