"""The allocation, by hand. The worked system's LSEs change their load by +7,000, +2,000 and -3,000 MW."""

import polars as pl
import pytest

from firmcap.pipeline.core.errors import FirmcapError
from tests.methods.flex.world import (
    CAPACITY,
    LSE_LOAD,
    LSES,
    START,
    actuals,
    changed,
    lse_load,
    series,
    standard,
    system,
    with_lses,
)

pytestmark = pytest.mark.xdist_group("flex")
PARTS = ("load_mw", "wind_mw", "solar_mw", "reserve_mw", "total_mw")


def test_parts_by_lse_and_the_floor_by_lra(study):
    lses = with_lses(system(study)).table("flex_lse_allocations")
    assert [row[1:] for row in lses.select("lse", *PARTS).rows()] == [
        pytest.approx((7_000, 150, -8_000, 805, 15_655)),
        pytest.approx((2_000, 450, -2_000, 230, 3_780)),
        pytest.approx((-3_000, 0, 0, 115, -2_885)),
    ]
    lras = study.table("flex_allocations")
    assert lras["lra"].to_list() == ["State", "Water"]
    assert lras["allocation_mw"].to_list() == pytest.approx([19_435, 0])
    assert lras["base_mw"].to_list() == pytest.approx([19_435 * 2 / 15.4, 0])
    assert lras["super_peak_mw"].to_list() == pytest.approx([971.75, 0])


def test_a_negative_lse_offsets_the_others_of_its_lra(study):
    with_lses(system(study), lses=LSES.replace("Water", "State"))
    assert study.table("flex_allocations")["allocation_mw"].to_list() == pytest.approx([16_550])


# The forecast is 10% above the base year: load goes from 24,200 to 30,800 MW, by 6,600. The LSEs' meters show
# 14, 4 and 2 GW at the start (20 in all) and 21, 6 and 1 at the end (28), so the system's change less theirs is
# -1,400, shared as 35 : 10 : 3.
@pytest.mark.parametrize(
    ("formula", "pumps", "expected"),
    [
        ("2020", 2_000, [7_000 - 1_400 * 35 / 48, 2_000 - 1_400 * 10 / 48, -1_000 - 1_400 * 3 / 48]),
        ("2014", 2_000, [5_775, 1_650, -825]),
        ("2017", 2_000, [23_100 - 16_940, 6_600 - 4_840, 1_100 - 2_420]),
        ('"cdwr"', 2_000, [7_000 - 1_400 * 35 / 48, 2_000 - 1_400 * 10 / 48, -1_000 - 1_400 * 3 / 48]),
        ("2020", 4_000, [7_420, 2_120, -2_940]),
        ('"cdwr"', 4_000, [7_000, 2_000, -3_000]),
    ],
)
def test_each_load_formula(study, formula, pumps, expected):
    hourly = actuals().group_by(START.dt.truncate("1h").dt.offset_by("2y")).agg(pl.mean("load_mw") * 1.1)
    system(study, load="scaled").feed("load_forecast", hourly.sort(START))
    with_lses(study, lse_load({**LSE_LOAD, "C": {15: pumps, 18: 1_000}}))
    parts = study.table("flex_lse_allocations", 2026, f"flex.load_formula={formula}")
    assert parts["load_mw"].to_list() == pytest.approx(expected)
    short = any("leaves unallocated 600.00 MW in 2026-01" in w for w in study.warnings)
    assert short == (sum(expected) == 6_000)


def test_the_2014_formula_refuses_a_zero_divisor_and_warns_of_a_negative_one(study):
    with_lses(system(study), lse_load({**LSE_LOAD, "C": {15: 10_000, 18: 1_000}}))
    with pytest.raises(FirmcapError, match="change in load, which is zero for 2026-01"):
        study.table("flex_allocations", 2026, "flex.load_formula=2014")
    with_lses(study, lse_load({**LSE_LOAD, "C": {15: 11_000, 18: 1_000}}))
    study.table("flex_allocations", 2026, "flex.load_formula=2014")
    assert any("unstable in 2026-01" in w for w in study.warnings)


def test_base_values_are_means_over_the_five_steepest_actual_days(study):
    rows, own = actuals(), lse_load({"A": LSE_LOAD["A"]})
    for day, mw in {3: 100, 9: 600, 12: 500, 20: 400, 25: 300, 31: 200}.items():
        rows = changed(rows, "load_mw", 28_000 + mw, f"2024-01-{day:02} 18:00")
        own = changed(own, "load_mw", 21_000 + day, f"2024-01-{day:02} 18:00")
    with_lses(system(study, rows), pl.concat([own, lse_load().filter(pl.col("lse") != "A")]))
    assert study.table("flex_base_days")["trade_date"].dt.day().to_list() == [9, 12, 20, 25, 31]
    assert study.table("flex_lse_load").row(0)[2:] == ("A", 14_000, pytest.approx(21_000 + 97 / 5))


@pytest.mark.parametrize(("clock", "hours"), [("prevailing", [15, 15, 16, 16, 16]), ("standard", [15] * 5)])
def test_base_days_across_a_clock_change(study, clock, hours):
    # The ramp is at 16:00 PDT on 1 November 2027. In 2024 the clocks went back on the 3rd.
    capacity = CAPACITY.replace("2026", "2027")
    with_lses(system(study, months=[11], capacity=capacity), lse_load(months=[11]))
    days = study.table("flex_base_days", 2027, "flex.base_year=2024", f'flex.base_day_clock="{clock}"')
    assert days["start"].to_list() == [standard(f"2024-11-0{n} {h}:00") for n, h in enumerate(hours, 1)]


def test_hourly_lse_load_is_read_in_the_hour_that_holds_the_time(study):
    late = {"load_mw": {15.5: 22_000, 18.5: 28_000, 21: 28_000, 24: 22_000}, "wind_mw": {0: 0}, "solar_mw": {0: 0}}
    with_lses(system(study, series(**late)), lse_load(minutes=60))
    assert study.table("flex_lse_load").row(0)[2:] == ("A", 14_000, 21_000)
    assert any("coarser than five minutes for A, B, C" in w for w in study.warnings)


def test_a_missing_reading_is_refused_and_never_taken_from_the_interval_before(study):
    rows = lse_load().filter((standard("2024-01-02 18:00") != START) | (pl.col("lse") != "B"))
    with pytest.raises(FirmcapError, match="no value where the allocation reads one: B at 2024-01-02 18:00 PST"):
        with_lses(system(study), rows).table("flex_allocations")


def test_an_lse_without_load_is_refused_unless_it_has_no_share_of_the_peak(study):
    with_lses(system(study), lse_load().filter(pl.col("lse") != "C"))
    with pytest.raises(FirmcapError, match="C at 2024-01-01 15:00 PST and 9 later"):
        study.table("flex_allocations")
    study.feed("lses", LSES.replace("0.7", "0.8").replace("0.1", "0"))
    assert study.table("flex_lse_allocations")["total_mw"][2] == 0


def test_an_lse_without_a_share_of_the_peak_whose_load_lacks_the_base_days_is_refused(study):
    rows = lse_load().filter((pl.col("lse") != "C") | START.ge(standard("2024-01-10")))
    with_lses(system(study), rows, LSES.replace("0.7", "0.8").replace("0.1", "0"))
    with pytest.raises(FirmcapError, match="C at 2024-01-01 15:00 PST and 9 later"):
        study.table("flex_allocations")


def test_lse_load_far_from_the_systems_is_warned_of(study):
    with_lses(system(study), lse_load().with_columns(pl.col("load_mw") * 1000)).table("flex_lse_load")
    assert any("over 10% away from the system's in 2024-01" in w for w in study.warnings)


def test_the_most_specific_row_of_an_lse_holds(study):
    rows = LSES + "\n    A,State,0.5,,1\n    A,City,0.6,2026,\n    B,State,0.3,2026,1\n    B,State,0.9,2027,1"
    shares = with_lses(system(study), lses=rows).table("flex_lse_shares")
    assert shares["lra"].to_list() == ["City", "State", "Water"]
    assert shares["peak_share"].to_list() == pytest.approx([0.6, 0.3, 0.1])


def test_rounded_peak_shares_are_rescaled(study):
    thirds = "lse,lra,peak_share\nA,X,0.3333\nB,X,0.3333\nC,X,0.3333"
    assert with_lses(system(study), lses=thirds).table("flex_allocations")["reserve_mw"][0] == pytest.approx(1_150)


@pytest.mark.parametrize(
    ("lses", "words"),
    [
        (LSES.replace("0.7", "0.69"), r"lses/data.csv do not add up to 1 in 2026-01.*0.99: A 0.69, B 0.2, C 0.1"),
        (LSES.replace("B,", "Bb,"), r"capacity have no LRA: B in 2026-01 \(inputs/ver_capacity/data.csv, line 5\)"),
        (LSES.replace("C,", "D,"), r"load have no LRA: C in 2026-01 \(inputs/lse_load/data.parquet"),
        (LSES.replace("Water", ""), r"line 4.*lra"),
        (LSES.replace(",,", ",2025,"), "lses feed has no rows for 2026-01"),
    ],
)
def test_bad_lses_are_refused_by_name(study, lses, words):
    with pytest.raises(FirmcapError, match=words):
        with_lses(system(study), lses=lses).table("flex_allocations")


def test_a_stranger_is_refused_for_any_load_in_a_studied_month_and_for_no_other(study):
    with_lses(system(study)).feed("lse_load", "lse,interval_start,load_mw\nGone,2023-01-20 03:00,5", "more.csv")
    assert study.table("flex_lse_allocations")["lse"].to_list() == ["A", "B", "C"]
    study.feed("lse_load", "lse,interval_start,load_mw\nGone,2024-01-20 03:00,5", "more.csv")
    with pytest.raises(FirmcapError, match=r"Gone in 2026-01 \(inputs/lse_load/more.csv, line 2\)"):
        study.table("flex_lse_allocations")
