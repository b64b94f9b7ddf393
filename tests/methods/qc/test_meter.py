"""Hourly sums, first months, the mean of non-dispatchable resources, and bad meter data."""

from datetime import UTC, date, datetime

import polars as pl
import pytest
from pytest import approx

from firmcap.pipeline.core.errors import FirmcapError
from tests.methods.qc.cases import DAY, HE, LOCAL, MONTH, YEAR, by_year, listed, project, series, warned

HEADER = "resource_id,fuel,pmax_mw,dispatchable\n"
PLANT = HEADER + "G,geothermal,100,no"
METER = "resource_id,interval_start,mwh,interval_minutes\n"


def test_the_mean_over_included_hours_and_years_at_any_interval(study):
    """Output is the hour ending times 1, 2 and 3: HE14-18 average 16, HE17-21 average 19."""
    steps = (5, 15, 60)
    resources = HEADER + "\n".join(f"{minutes:03d},biomass,100,no" for minutes in steps)
    meters = [series(f"{minutes:03d}", HE * by_year(1, 2, 3), minutes=minutes) for minutes in steps]
    qc = listed(project(study, resources, *meters))
    for name in ("005", "015", "060"):
        assert [qc[name, month]["qc_mw"] for month in range(1, 13)] == approx([38] * 3 + [32] * 7 + [38] * 2)
    assert (qc["005", 1]["qc_method"], qc["005", 1]["years_counted"]) == ("non_dispatchable", 3)
    assert not warned(study, "meter")


def test_an_hour_with_a_missing_interval_is_missing_not_low(study):
    gap = (DAY == 2) & (HE == 17) & (LOCAL.dt.minute() == 15)
    project(study, PLANT, series("G", 40, ~gap, minutes=15))
    assert {row["qc_mw"] for row in listed(study).values()} == {40}
    missing = study.table("meter_hours").filter(status="missing")
    assert missing.select("metered_mwh", "mwh").rows() == [(None, None)] * 36


def test_a_month_needs_nine_tenths_of_its_included_hours(study):
    """June lacks 15 of 150 hours, and September 16."""
    gap = (YEAR == 2024) & MONTH.is_in([6, 9]) & ((DAY <= 3) | ((MONTH == 9) & (DAY == 4) & (HE == 14)))
    qc = listed(project(study, PLANT, series("G", by_year(10, 20, 60), ~gap)))
    assert (qc["G", 6]["qc_mw"], qc["G", 9]["qc_mw"]) == (30, 15)
    assert warned(study, "less than 90%", "G")


def test_the_first_month_and_output_before_the_meter_years(study):
    def begins(name, day):
        return series(name, pl.when(LOCAL.dt.date() >= date(2024, 6, day)).then(30).otherwise(0))

    earlier = pl.DataFrame({"interval_start": datetime(2021, 5, 1, tzinfo=UTC), "resource_id": "IDLE", "mwh": 1.0})
    resources = HEADER + "ON15,waste,30,no\nON16,waste,60,no\nIDLE,hydro,30,no\nNEVER,waste,10,no"
    meters = [begins("ON15", 15), begins("ON16", 16), earlier, begins("IDLE", 1), series("NEVER", 0)]
    qc = listed(project(study, resources, *meters))
    assert qc["ON15", 6]["qc_mw"] == approx(16)
    assert (qc["ON16", 6]["qc_mw"], qc["ON16", 6]["class_ratio"]) == approx((60 * 16 / 30, 16 / 30))
    assert qc["ON16", 7]["qc_mw"] == approx(30)
    assert qc["IDLE", 7]["qc_mw"] == approx(10)
    assert warned(study, "no meter value above zero", "NEVER")


def test_a_new_resource_takes_the_ratio_of_its_own_class(study):
    resources = HEADER + "G,geothermal,100,no\nB,biomass,20,no\nH,hydro,50,no\nNEW,waste,8,no\nNEW_H,hydro,8,no"
    qc = listed(project(study, resources, series("G", 80), series("B", 10), series("H", 5)))
    assert (qc["NEW", 1]["qc_mw"], qc["NEW_H", 1]["qc_mw"]) == approx((8 * 90 / 120, 8 * 5 / 50))


def test_output_from_before_a_derate_gives_at_most_the_new_pmax(study):
    resources = "resource_id,fuel,pmax_mw,dispatchable,effective_from\nG,gas,100,no,\nG,gas,30,no,2026-07-01"
    qc = listed(project(study, resources, series("G", 80)))
    assert (qc["G", 6]["qc_mw"], qc["G", 7]["qc_mw"]) == (80, 30)
    assert qc["G", 7]["note"] == "The metered 80 MW is capped at Pmax."


def test_kwh_are_refused_with_the_line_and_the_cause(study):
    project(study, PLANT).feed("meter", METER + "G,2024-06-01 10:00,90,60\nG,2024-06-01 11:00,91000,60")
    with pytest.raises(FirmcapError, match=r"meter/data.csv, line 3, column mwh: 91000 .*2024-06-01.*kWh"):
        listed(study)


def test_conflicting_duplicates_are_refused_with_both_lines(study):
    rows = "G,2024-06-01 10:00,90,60\nG,2024-06-01 11:00,90,60\nG,2024-06-01 10:00,80,60"
    project(study, PLANT).feed("meter", METER + rows)
    with pytest.raises(FirmcapError, match=r"lines? 2\b.*\b4\b"):
        listed(study)


def test_intervals_that_overlap_are_refused(study):
    project(study, PLANT).feed("meter", METER + "G,2024-06-01 10:00,90,60\nG,2024-06-01 10:15,20,15")
    with pytest.raises(FirmcapError, match=r"overlap.*line 2 .*line 3 "):
        listed(study)


def test_unknown_ids_are_listed_and_stay_text(study):
    project(study, HEADER + "007,waste,10,no\nGAS,gas,50,yes", series("007", 4), series("7", 9), series("GAS", 9))
    assert listed(study)["007", 1]["qc_mw"] == 4
    assert not warned(study, "GAS")
    assert warned(study, "meter", "matches no resource: 7.")


def test_a_missing_meter_feed_names_only_the_resources_that_need_it(study):
    project(study, PLANT + "\nGAS,gas,50,yes\nW,wind,9,")
    with pytest.raises(FirmcapError, match=r"meter feed has no rows.*: G, W\. "):
        listed(study)
