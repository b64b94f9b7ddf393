"""RAAIM's report, workbook and explanation, and its comparison with a list."""

import json

import openpyxl
import polars as pl
import pytest
from pytest import approx

from firmcap import FirmcapError
from firmcap.pipeline.results.explain.raaim import explain_raaim
from tests.methods.raaim.plants import at, hourly, on, project, unless, with_outages
from tests.methods.stats.fleets import estimate, page

JULY = "2024-07-01", "2024-07-31"


@pytest.fixture(scope="module")
def settled(tmp_path_factory):
    """In July, A is cut to 40 MW on the 8th, trips on the 9th and 10th, and is 50 MW short in two hours of the 11th.

    So it owes 2,140 MW-days and misses 220: a charge of (0.945 × 2,140 − 1,920) / 22 × $4,404. B has no bid in August.
    """
    span = "2024-07-01", "2024-08-31"
    own = hourly(*JULY, unless(on(8), 40, unless(on(9, 10), 0, unless(on(11) & at(18, 19), 50))))
    bids = own, hourly("2024-08-01", "2024-08-31"), hourly(*JULY, resource="B")
    showings = [f"{name},{','.join(span)},100,system" for name in ("A", "B", "SUN")]
    study = project(tmp_path_factory.mktemp("settled"), showings, *bids)
    study.feed("resources", "resource_id,fuel,pmax_mw,sc_id\nA,gas,100,North\nB,gas,100,=South\nSUN,solar,100,")
    cut, trip = (
        "cut,A,forced,TRANSMISSION_INDUCED,2024-07-08,2024-07-09,60",
        "trip,A,forced,ICCP,2024-07-09,2024-07-11,100",
    )
    page(with_outages(study, cut, trip), "raaim", 2024)
    return study


CHARGE_A, CHARGE_B = 102.3 / 22 * 4404, 0.945 * 440_400


def test_the_report_gives_the_charges_for_no_bid_apart(settled):
    report = (settled.work / "outputs/2024/report.html").read_text(encoding="utf-8")
    assert "RAAIM charges 2 of 3 resources $436,657" in report
    assert "$416,178 of the charges fall in months in which the resource has no bid" in report
    assert "Outages of an exempt nature of work in 2024: 1." in report


def test_the_workbook_has_each_resource_and_month(settled):
    book = openpyxl.load_workbook(settled.work / "outputs/2024/raaim_settlements.xlsx")
    header, *rows = book["Charges by resource and month"].values
    assert header[-2:] == ("Jul", "Aug")
    assert [(*row[:2], *row[-2:]) for row in rows] == [
        ("B", "=South", 0, CHARGE_B),
        ("A", "North", approx(CHARGE_A), 0),
        ("SUN", "(not given)", 0, 0),
    ]
    assert book["Charges by resource and month"]["B2"].data_type == "s"
    assert [row[4] for row in book["RAAIM 2024 by month"].values][1:] == [0, CHARGE_B]


def test_a_charge_is_explained_down_to_hours_bids_and_outages(settled):
    found = explain_raaim(settled.layout, "a", 2024)
    assert (found["month"], found["charge_usd"]) == (7, approx(CHARGE_A))
    hours = json.loads(json.dumps(found))["hours"]
    assert [sum(hour[name] for hour in hours) / 5 for name in ("obligation_mw", "available_mw")] == [2140, 1920]
    cut = next(hour for hour in hours if hour["trade_date"] == "2024-07-08")
    assert (cut["hour_ending"], cut["exempt_outage_mw"], cut["outage_ids"]) == (17, 60, ["cut"])
    assert cut["bids"][0]["source_line"] == 1 + 7 * 24 + 17
    assert [(row["outage_id"], row["exempt"], row["source_line"]) for row in found["outages"]] == [
        ("cut", True, 2),
        ("trip", False, 3),
    ]
    text = " ".join(str(found).split())
    assert "$20,478.60 = max(0, 0.945 − 0.897196) × 97.272727 MW × 1,000 × $4.404" in text
    assert "2024-07-11 18–19 system 100.00 0.00 50.00 0.00 50.00 inputs/bids/data.csv, line 259" in text


def test_an_incentive_an_exempt_plant_and_a_lack_of_bids_are_explained(settled):
    paid = " ".join(str(explain_raaim(settled.layout, "B", 2024, "July")).split())
    assert "system pool has $20,478.60 of charges, and $0.00 carried in" in paid
    assert "The rate is at raaim.incentive_cap" in paid
    assert "It has no bid on 22 days" in str(explain_raaim(settled.layout, "B", 2024))
    assert "It owes no system or local obligation" in str(explain_raaim(settled.layout, "SUN", 2024))
    with pytest.raises(FirmcapError, match=r"no resource 'SUM'.*Did you mean SUN"):
        explain_raaim(settled.layout, "SUM", 2024)
    with pytest.raises(FirmcapError, match=r"'north' is a scheduling coordinator.*: A\."):
        explain_raaim(settled.layout, "north", 2024)
    with pytest.raises(FirmcapError, match=r"no day of May 2024.*months 7, 8"):
        explain_raaim(settled.layout, "A", 2024, 5)


def test_a_fleet_that_is_all_exempt_and_has_no_outages_feed(tmp_path):
    study = project(tmp_path, ["A,2024-07-01,2024-07-31,100,system"], hourly(*JULY, 0))
    study.settings('labels.caveats = ["The bids are a sample."]')
    study.feed("resources", "resource_id,fuel,pmax_mw\nA,wind,100")
    assert "All that is shown for 2024 is exempt" in page(study, "raaim", 2024)
    explained = str(explain_raaim(study.layout, "A", 2024))
    assert "No outage was exempted" in explained
    assert "Caveat: The bids are a sample." in explained


def test_the_charge_stands_beside_the_list_that_first_weighs_its_year(tmp_path):
    # Half out: RAAIM charges (0.945 − 0.5) × 100 MW × $4,404, and UCAP takes 50 MW.
    study = project(tmp_path, ["A,2024-07-01,2024-07-31,100,system"], hourly(*JULY, 50))
    resources = pl.DataFrame({"resource_id": ["A", "B"], "fuel": "gas", "pmax_mw": 100, "dqc_mw": 100})
    estimate(study, 2024, 2024, resources, ["1,A,forced,PLANT_TROUBLE,2023-01-01,2025-01-01,50"], 100)

    alone = page(study, "raaim", 2024)
    assert "$195,978" in alone
    written = pl.read_csv(study.work / "outputs/2024/raaim_settlements.csv")
    assert written.select("price_usd_per_kw_month", "charge_usd").rows() == [(4.404, 195_978)]
    assert "firmcap build --year 2026 --only nqc" in alone
    for both in (page(study, "nqc", 2026), page(study, "raaim", 2024)):
        assert "For 2024, RAAIM charges $195,978" in both
        assert "on the list for 2026. UCAP takes 50 MW" in both
