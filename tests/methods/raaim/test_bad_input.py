"""What RAAIM refuses, leaves out and warns of."""

import polars as pl
import pytest
from pytest import approx

from firmcap.pipeline.core.errors import FirmcapError
from firmcap.pipeline.core.steps import products
from tests.kit import Study
from tests.methods.raaim.plants import at, gas, hourly, on, project, settle, unless

JULY = "2024-07-01", "2024-07-31"
SYSTEM = "A,2024-07-01,2024-07-31,100,system"


def test_days_without_any_bid_and_the_ragged_edges_of_a_file_are_missing_and_not_charged(tmp_path):
    # The last hour of Friday 28 June, July but for two days, and the first hour of Thursday 1 August.
    edges = hourly("2024-06-28", "2024-06-28").tail(1), hourly("2024-08-01", "2024-08-01").head(1)
    study = project(tmp_path, ["A,2024-01-01,2024-12-31,100,system"], hourly(*JULY).filter(~on(8, 9)), *edges)
    table = study.table("raaim_settlements", 2024)
    assert table["month", "availability", "charge_usd", "days", "missing_days"].rows() == [(7, 1, 0, 20, 2)]
    assert table["obligation_mw"].item() == approx(100 * 20 / 22)
    [warning] = study.warnings
    assert "does not cover 2024-01-01 to 2024-06-30, 2024-07-08 to 2024-07-09, 2024-08-01 to 2024-12-31," in warning


def test_covered_days_without_a_resources_bids_are_charged_and_named(tmp_path):
    """July has 22 assessed days, and 12 of them come after the 15th. B's Saturday is not assessed.

    C has no bid, D bids 0 on one day, and E's bids are under another ID.
    """
    bids = (
        hourly("2024-07-01", "2024-07-15"),
        hourly(*JULY, resource="B").filter(~on(6, 9)),
        hourly(*JULY, unless(on(9), 0), resource="D"),
        hourly(*JULY, resource="e"),
    )
    study = project(tmp_path, [SYSTEM.replace("A", name) for name in "ABCDE"], *bids).feed("resources", gas("ABCDE"))
    table = study.table("raaim_settlements", 2024)
    assert table["availability"].to_list() == approx([10 / 22, 21 / 22, 0, 21 / 22, 0])
    assert table["charge_usd"][:3].to_list() == approx([(0.945 - 10 / 22) * 440_400, 0, 0.945 * 440_400])
    assert table["no_bid_days"].to_list() == [12, 1, 22, 0, 22]
    unknown, months, days = study.warnings
    assert unknown.startswith("bids") and "matches no resource: e." in unknown
    assert "charged in full" in months and months.endswith(": C, E.")
    assert "unavailable: A on 12 days from 2024-07-16 to 2024-07-31, B on 2024-07-09." in days


def test_an_evening_without_bids_and_a_file_that_stops_within_one_are_charged_and_pointed_out(tmp_path):
    gaps = (on(9) & at(*range(12, 25))) | (on(31) & at(*range(18, 25)))
    study = project(tmp_path, [SYSTEM], hourly(*JULY).filter(~gaps))
    assert settle(study, 2024)["availability"] == approx(20.2 / 22)
    assert any("on 2024-07-09, 2024-07-31 the bids feed has no row" in text for text in study.warnings)


def test_a_day_that_a_market_lacks_is_settled_on_the_other_or_is_missing(tmp_path):
    """Real time lacks the 9th, and breaks off at noon on the 31st. B bids in that market alone."""
    lacking = on(9) | (on(31) & at(*range(13, 25)))
    ahead = [hourly(*JULY, 100, unless(on(31), 40), name, "day_ahead") for name in "AC"]
    real_time = [hourly(*JULY, 100, 100, name, "real_time").filter(~lacking) for name in "ABC"]
    showings = [SYSTEM, SYSTEM.replace("A", "B"), "C,2024-07-01,2024-07-31,100,flex1"]
    study = project(tmp_path, showings, *ahead, *real_time).feed("resources", gas("ABC"))
    found = study.table("raaim_settlements", 2024)["availability", "days", "missing_days"].rows()
    assert found == [(1, 22, 0), (1, 20, 2), (approx(30.4 / 31), 31, 0)]
    missing, one_market = study.warnings
    assert "does not cover 2024-07-09, 2024-07-31," in missing
    assert "lacks one of the markets on 2024-07-09, 2024-07-31." in one_market


def test_a_price_per_mw_is_used_and_pointed_out(tmp_path):
    study = project(tmp_path, [SYSTEM, SYSTEM.replace("A", "B")], hourly(*JULY, 0), hourly(*JULY, resource="B"))
    rules = "raaim.price", "raaim.incentive_price"
    table = study.table("raaim_settlements", 2024, *(f"{rule}=3786" for rule in rules))
    assert (table["charge_usd"][0], table["incentive_usd"][1]) == approx((357_777_000, 5_679_000))
    for rule, warning in zip(rules, study.warnings, strict=True):
        assert f"{rule} is 3786 dollars per kW-month from 2024-07" in warning
        assert warning.endswith("write 3.786.")


def test_a_resource_that_leaves_a_market_for_a_whole_month_is_named(tmp_path):
    # A leaves the real-time market in July. B never bids a day ahead, which is no sign of lost rows.
    both = "2024-06-01", "2024-07-31"
    bids = (
        hourly(*both, market="day_ahead"),
        hourly("2024-06-01", "2024-06-30", market="real_time"),
        hourly(*both, resource="B", market="real_time"),
    )
    study = project(tmp_path, [SYSTEM, "B,2024-07-01,2024-07-31,100,system"], *bids)
    assert settle(study, 2024)["availability"] == 1
    [warning] = study.warnings
    assert warning.endswith("can overstate availability: A.")


def test_bids_that_cover_only_a_holiday_leave_the_year_out_of_a_plain_build(tmp_path):
    study = project(tmp_path, ["A,2024-01-01,2025-12-31,100,system"], hourly("2024-12-30", "2025-01-01"))
    with study.build(2025) as build:
        assert "no day of 2025" in products()["raaim"].left_out(build)


def test_showings_of_unknown_and_retired_resources_are_left_out(tmp_path):
    study = project(tmp_path, [SYSTEM, "Z,2024-07-01,2024-07-31,5,system"], hourly(*JULY))
    study.feed("resources", "resource_id,fuel,pmax_mw,retired_on\nA,gas,90,2024-07-16")
    table = study.table("raaim_settlements", 2024)
    assert table.select("resource_id", "days").rows() == [("A", 10)]
    assert table["obligation_mw"].item() == approx(90 * 10 / 22)
    assert any("left out: A, Z." in text for text in study.warnings)
    assert any("above their Pmax" in text for text in study.warnings)


def test_an_economic_bid_above_the_total_is_refused(tmp_path):
    study = project(tmp_path, [SYSTEM], hourly(*JULY, 100, unless(on(1) & at(3), 120, 0)))
    with pytest.raises(FirmcapError, match=r"(?s)inputs/bids/data\.csv.*line 4\b.*economic_mw"):
        settle(study, 2024)


def test_an_unknown_product_is_refused(tmp_path):
    study = project(tmp_path, [SYSTEM, "A,2024-07-01,2024-07-31,10,flex4"], hourly(*JULY))
    with pytest.raises(FirmcapError, match=r"(?s)inputs/showings/data\.csv.*line 3\b.*flex4"):
        study.table("showings")


def test_a_blank_economic_bid_is_refused_only_under_a_flexible_obligation(tmp_path):
    study = project(tmp_path, [SYSTEM], hourly(*JULY, 100, pl.lit(None)))
    assert (settle(study, 2024)["availability"], study.warnings) == (1, [])
    project(tmp_path, ["A,2024-07-02,2024-07-31,50,flex1"], hourly(*JULY, 100, pl.lit(None)))
    with pytest.raises(FirmcapError, match=r"inputs/bids/data\.csv, line 31: economic_mw is blank"):
        settle(study, 2024)


@pytest.mark.parametrize(
    ("setting", "message"),
    [
        ("raaim.price=[{since=2025-01-01, usd_per_kw_month=4}]", "no price for 2024-07"),
        ("raaim.price=[{since=2024-07-15, usd_per_kw_month=4}]", "first day"),
        ("raaim.price=[{usd_per_kw_month=4}, {usd_per_kw_month=5}]", "same day"),
        ("raaim.price=true", "raaim.price"),
        ("raaim.charge_threshold=0.99", "must not be above"),
    ],
)
def test_bad_rules_are_refused(tmp_path, setting, message):
    with pytest.raises(FirmcapError, match=message):
        settle(project(tmp_path, [SYSTEM], hourly(*JULY)), 2024, setting)


def test_a_year_without_bids_is_left_out_or_refused(tmp_path):
    study = project(tmp_path / "july", [SYSTEM], hourly(*JULY))
    left_out = products()["raaim"].left_out
    with study.build(2024) as covered, study.build(2026) as bare:
        assert left_out(covered) is None
        assert "no day of 2026" in left_out(bare)
    with Study(tmp_path / "empty").build(2024) as empty:
        assert "bids" in left_out(empty)
    with pytest.raises(FirmcapError, match="no day of 2026: it runs from 2024-07-01 to 2024-07-31"):
        settle(study, 2026)


def test_a_year_without_showings_is_refused(tmp_path):
    study = project(tmp_path, ["A,2023-07-01,2023-07-31,100,system"], hourly(*JULY))
    with pytest.raises(FirmcapError, match="nothing to settle in 2024"):
        settle(study, 2024)
