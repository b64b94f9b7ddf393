"""RAAIM against the market monitor's example and hand arithmetic. Independent cases share a project."""

import polars as pl
import pytest
from pytest import approx

from tests.methods.raaim.plants import DMM, ISO, at, gas, hourly, on, project, unless

# June 2023 has 30 days, of which 21 are assessed weekdays: the 19th is a holiday.
JUNE = "2023-06-01", "2023-06-30"
# July 2024 has 23 weekdays, of which the 4th is a holiday.
JULY = "2024-07-01", "2024-07-31"
WHOLE = "raaim.iso_system_bid=whole"


def shown(span, name="A", **products):
    return [f"{name},{span[0]},{span[1]},{mw},{product}" for product, mw in products.items()]


def figures(row):
    return [row[name] for name in ("obligation_mw", "availability", "unavailable_mw", "charge_usd")]


def plants(folder, span, cases):
    """A 100 MW plant for each case, which is its showings by product, its bid and its economic bid."""
    showings = [line for name, (products, *_) in cases.items() for line in shown(span, name, **products)]
    study = project(folder, showings, *(hourly(*span, *bids, resource=name) for name, (_, *bids) in cases.items()))
    return study.feed("resources", gas(cases))


def row_of(study, name, year, *settings):
    return study.table("raaim_settlements", year, *settings).filter(resource_id=name).row(0, named=True)


@pytest.fixture(scope="module")
def example(tmp_path_factory):
    """The published example, once for each flexible category."""
    cases = {name: ({"system": 100, name: 50}, 100, 0) for name in ("flex1", "flex2", "flex3")}
    return plants(tmp_path_factory.mktemp("example"), JUNE, cases)


@pytest.fixture(scope="module")
def july(tmp_path_factory):
    gaps = unless(at(5, 6, 16, 23), 0)
    cases = {
        "HOLIDAY": ({"system": 70, "local": 30}, unless(on(4, 6, 8, 9), 0, unless(on(10) & at(16, 17, 18), 60)), 0),
        "MID_MONTH": ({}, 50, 0),
        "CATEGORIES": ({"flex1": 30, "flex2": 20, "flex3": 10}, 100, 40),
        "HOURS": ({"system": 80, "flex1": 17, "flex2": 10}, gaps, gaps),
        "DERATED": ({"system": 100, "flex1": 50}, 70, 70),
        "INSIDE": ({"system": 0.1, "local": 0.2, "flex1": 0.3}, 1, 1),
        "LOWER": ({"system": 100}, 94.5, 0),
        "UPPER": ({"system": 100}, 98.5, 0),
    }
    rows = "MID_MONTH,2024-06-20,2024-07-11,60,system\nMID_MONTH,2024-07-16,2025-01-31,100,local"
    study = plants(tmp_path_factory.mktemp("july"), JULY, cases)
    return study.feed("showings", f"resource_id,start_date,end_date,shown_mw,product\n{rows}", "more.csv")


@pytest.mark.parametrize("category", ["flex1", "flex2", "flex3"])
def test_the_published_example_by_the_isos_method(example, category):
    row = row_of(example, category, 2023, ISO)
    assert figures(row) == approx([100, 0.5, 50, 178_888.50])
    # The system pool has no charges to pay from. Without a pool, the incentive is at the price of the charge.
    assert row["incentive_usd"] == 0
    assert row_of(example, category, 2023, "raaim.incentive_pool=false")["incentive_usd"] == approx(0.015 * 50 * 3786)
    products = example.table("raaim_products", 2023, ISO).filter(resource_id=category)
    assert products["product", "available_mw", "obligation_mw"].rows() == [(category, 0, 50), ("system", 50, 50)]


def test_the_published_example_by_dmms_method_needs_equal_day_counts(example):
    row = row_of(example, "flex3", 2023, DMM)
    assert figures(row) == approx([100, 2 / 3, 100 / 3, 105_377.00], rel=1e-9)
    assert (row["method"], row["incentive_usd"]) == ("dmm", 0)


def test_dmms_equations_with_21_system_days_and_30_flexible_days(example):
    row = row_of(example, "flex1", 2023, DMM)
    assert row["obligation_mw"] == approx(100 + 9 * 50 / 30)
    assert (round(row["availability"], 3), round(row["unavailable_mw"], 2)) == (0.644, 40.93)
    assert round(row["charge_usd"], 2) == 130_999.11


@pytest.mark.parametrize("method", [ISO, DMM])
def test_a_month_with_a_holiday(july, method):
    # Out on the holiday and on a Saturday, which cost nothing, and on two weekdays. On the 10th, 40 MW short
    # in HE16 to HE18, of which two hours are assessed. So 2 + 0.4 × 2/5 = 2.16 of 22 days are lost.
    row = row_of(july, "HOLIDAY", 2024, method)
    assert figures(row) == approx([100, 19.84 / 22, 216 / 22, (0.945 - 19.84 / 22) * 440_400])
    assert (row["days"], row["missing_days"], round(row["charge_usd"], 2)) == (22, 0, 19_017.27)


def test_showings_that_start_and_end_mid_month_weigh_by_their_days(july):
    # 60 MW on 8 assessed days to the 11th, and 100 MW on 12 from the 16th. The plant offers 50.
    assert figures(row_of(july, "MID_MONTH", 2024))[:3] == approx([1680 / 22, 1000 / 1680, 680 / 22])


def test_the_economic_bid_serves_the_best_category_first(july):
    products = july.table("raaim_products", 2024).filter(resource_id="CATEGORIES")
    expected = [("flex1", 30, 31), ("flex2", 10, 31), ("flex3", 0, 22)]
    assert products["product", "available_mw", "product_days"].rows() == expected


def test_each_product_has_its_own_hours(july):
    available = july.table("raaim_products", 2024, DMM).filter(resource_id="HOURS")["available_mw"]
    assert available.to_list() == approx([15, 8, 80])


def test_the_isos_method_counts_no_megawatt_twice(july):
    assert figures(row_of(july, "DERATED", 2024, ISO)) == approx([100, 0.7, 30, (0.945 - 0.4) * 50 * 4404])


def test_the_whole_bid_can_meet_the_net_system_obligation(july, example):
    assert figures(row_of(july, "DERATED", 2024, ISO, WHOLE)) == approx([100, 1, 0, 0])
    assert figures(row_of(example, "flex1", 2023, ISO, WHOLE)) == approx([100, 0.5, 50, 178_888.50])


def test_a_system_obligation_inside_the_flexible_one_vanishes(july):
    assert july.table("raaim_products", 2024, ISO).filter(resource_id="INSIDE")["product"].to_list() == ["flex1"]


@pytest.mark.parametrize("name", ["LOWER", "UPPER"])
def test_availability_exactly_at_a_threshold_is_neither_charged_nor_paid(july, name):
    row = row_of(july, name, 2024)
    assert (row["charge_usd"], row["incentive_usd"]) == (0, 0)


def test_each_hour_takes_the_lower_of_two_markets_and_the_mean_within_one(tmp_path):
    """A is low in a different hour of each market, and B bids in one. C leaves one for a day. D bids by half hours."""
    second_half = hourly(*JULY, 40, 0, "D", "day_ahead").with_columns(pl.col("hour_start") + pl.duration(minutes=30))
    bids = (
        hourly(*JULY, unless(at(17), 50), market="day_ahead"),
        hourly(*JULY, unless(at(18), 80), market="real_time").filter(~at(19)),
        *(hourly(*JULY, resource=name, market="day_ahead") for name in "BCD"),
        hourly(*JULY, resource="C", market="real_time").filter(~on(9)),
        second_half,
    )
    study = project(tmp_path, [shown(JULY, name, system=100)[0] for name in "ABCD"], *bids)
    table = study.feed("resources", gas("ABCD")).table("raaim_settlements", 2024)
    assert table["availability"].to_list() == approx([(50 + 80 + 0 + 100 + 100) / 500, 1, 21 / 22, 0.7])
    assert any("start within an hour" in text and text.endswith(": D.") for text in study.warnings)


def test_prices_assessment_hours_and_the_coordinator_follow_the_date(tmp_path):
    # HE17 is assessed in June, but not in May. The price rises on 1 June.
    span = "2024-05-01", "2024-06-30"
    study = project(tmp_path, shown(span, system=100), hourly(*span, unless(at(17), 0)))
    handed_over = "resource_id,fuel,pmax_mw,sc_id,effective_from\nA,gas,100,Old,\nA,gas,100,New,2024-06-16"
    table = study.feed("resources", handed_over).table("raaim_settlements", 2024, "raaim.incentive_pool=false")
    assert table["scheduling_coordinator", "coordinator_changed"].rows() == [("Old", False), ("New", True)]
    assert study.warnings[-1].endswith("under the last one: A in month 6.")
    assert table["charge_usd"].to_list() == approx([0, 0.145 * 440_400])
    assert table["incentive_usd"].to_list() == approx([0.015 * 378_600, 0])
    table = study.table("raaim_settlements", 2024, "raaim.price=5", "raaim.incentive_price=1")
    assert (table["charge_usd"].sum(), table["incentive_usd"].sum()) == approx((72_500, 1_500))
