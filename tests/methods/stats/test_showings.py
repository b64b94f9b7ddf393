"""Showings converted to UCAP: the ISO's table for June 2020, and hand arithmetic."""

import polars as pl
import pytest
from pytest import approx

from tests.methods.stats.fleets import estimate

AS_NEW, MEAN = "ucap.short_record=as_new", "position.summary=mean_shown"

# Sixth Revised Straw Proposal, "June RA showings converted": row, fuel, peak WSAAF, DQC shown, NQC estimate.
# The slide prints a factor of 0 for interchange, but leaves its MW whole.
JUNE_2020 = [
    ("Battery", "storage", 0.964, 110.00, 106.04),
    ("Biomass", "biomass", 0.849, 540.00, 458.46),
    ("Coal", "coal", 0.965, 18.00, 17.37),
    ("DR", "demand_response", 0.984, 235.00, 231.24),
    ("Gas", "gas", 0.875, 27_002.00, 23_626.75),
    ("Geothermal", "geothermal", 0.868, 984.00, 854.11),
    ("HRCV", "heat_recovery", 0.933, 29.00, 27.06),
    ("Hydro", "hydro", 0.816, 5_544.00, 4_523.90),
    ("Interchange", "import", 1.0, 4_118.00, 4_118.00),
    ("Nuclear", "nuclear", 0.940, 1_640.00, 1_541.60),
    ("Other", "other", 0.984, 0.13, 0.13),
    ("PumpHydro", "pumped_storage", 0.816, 1_285.00, 1_048.56),
    ("PumpingLoad", "other", 1.0, 59.00, 59.00),
    ("Solar", "solar", 1.0, 3_303.00, 3_303.00),
    ("Wind", "wind", 1.0, 1_688.00, 1_688.00),
]


def test_the_published_showings_of_june_2020(study):
    """Each row is one resource, derated for three years by just what gives the slide's factor."""
    rows = pl.DataFrame(JUNE_2020, ["resource_id", "fuel", "wsaaf", "dqc_mw", "nqc_mw"], orient="row")
    derates = [
        f"{name},{name},forced,PLANT_TROUBLE,2015-01-01,2019-01-01,{mw * (1 - factor):.6f}"
        for name, fuel, factor, mw, _ in JUNE_2020
        if factor < 1 and fuel != "demand_response"
    ]
    estimate(study, 2016, 2018, rows.select("resource_id", "fuel", "dqc_mw", pmax_mw="dqc_mw"), derates, 30_000)
    tests = [f"DR,{year}-08-01 17:00,1000,984" for year in (2016, 2017, 2018)]
    study.feed("dispatches", "\n".join(["resource_id,interval_start,dispatched_mw,delivered_mw", *tests]))
    study.feed("showings", rows.select("resource_id", shown_mw="dqc_mw", month=pl.lit("2020-06")))

    summary = study.table("showing_summary", 2020)
    assert summary["month"].unique().to_list() == [6]
    assert (round(summary["shown_mw"].sum(), 2), round(summary["ucap_mw"].sum(), 2)) == (46_555.13, 41_603.22)
    converted = study.table("converted_showings", 2020)
    assert converted["ucap_mw"].to_list() == approx(rows["nqc_mw"].to_list(), abs=0.005)


@pytest.fixture
def two_plants(study):
    """One season counts, so A, always half out, has a factor of 0.7 × 0.5 + 0.3 = 0.65 as a new plant."""
    resources = pl.DataFrame({"resource_id": ["A", "B"], "fuel": "gas", "pmax_mw": 100, "dqc_mw": 100})
    return estimate(study, 2024, 2024, resources, ["1,A,forced,PLANT_TROUBLE,2023-01-01,2025-01-01,50"], 100)


def test_a_month_is_each_lses_least_day_and_flexible_showings_do_not_add(two_plants):
    showings = """
        resource_id,start_date,end_date,shown_mw,product,lse
        A,2025-12-01,2025-12-31,99,system,North
        A,2026-06-01,2026-06-30,40,system,North
        A,2026-06-16,2026-07-31,60,local,South
        A,2026-06-01,2026-06-30,50,flex1,North
        B,2026-06-01,2026-06-30,10,system,
    """
    two_plants.feed("showings", showings)
    by_fuel = two_plants.table("showing_summary", 2026, AS_NEW).drop("compliance_year")
    # South shows nothing on 1 June, which is therefore its June.
    assert by_fuel.rows() == [(6, "gas", 50, approx(36)), (7, "gas", 60, approx(39))]
    assert not any("Showings" in text for text in two_plants.warnings)
    by_lse = two_plants.table("showing_summary_by_lse", 2026, AS_NEW).filter(month=6)
    assert dict(by_lse.select("lse", "ucap_mw").rows()) == approx({"North": 26, None: 10})
    by_lse = two_plants.table("showing_summary_by_lse", 2026, AS_NEW, MEAN).filter(month=6)
    assert dict(by_lse.select("lse", "ucap_mw").rows()) == approx({"North": 26, "South": 19.5, None: 10})


def test_showings_without_an_nqc_or_above_the_dqc_are_named(two_plants):
    two_plants.feed("showings", "resource_id,month,shown_mw\nB,2026-06,120\nZ,2026-06,5")
    assert two_plants.table("showing_summary").select("shown_mw", "ucap_mw").rows() == [(120, 100)]
    assert any(text.endswith("not converted: Z.") for text in two_plants.warnings)
    assert any(text.endswith("cut pro rata: B.") for text in two_plants.warnings)
    assert two_plants.table("showing_summary", 2026, MEAN)["ucap_mw"].to_list() == [120]


def test_without_showings_there_is_nothing_to_convert(two_plants):
    with two_plants.build() as build:
        assert build.make("showing_summary")[0].skipped == "the showings feed has no files"
