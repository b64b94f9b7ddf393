"""Hourly sums, first months, the mean of non-dispatchable resources, and bad meter data."""

from datetime import UTC, date, datetime

import polars as pl
import pytest
from pytest import approx

from firmcap.pipeline.core.errors import FirmcapError
from firmcap.pipeline.methods.qc import meter
from tests.kit import Study
from tests.methods.qc.cases import DAY, HE, LOCAL, MONTH, YEAR, by_year, listed, project, series, warned

HEADER = "resource_id,fuel,pmax_mw,dispatchable\n"
PLANT = HEADER + "G,geothermal,100,no"
METER = "resource_id,interval_start,mwh,interval_minutes\n"


@pytest.fixture(scope="module")
def plants(tmp_path_factory):
    """Plants that do not bear on each other. 005, 015 and 060 are named for the minutes of their intervals."""
    resources = [f"{name},biomass,100,no," for name in ("005", "015", "060", "GAP", "THIN", "DERATED")]
    resources += ["DERATED,biomass,30,no,2026-07-01", "007,waste,10,no,", "GAS,gas,50,yes,"]
    gap = (DAY == 2) & (HE == 17) & (LOCAL.dt.minute() == 15)
    thin = (YEAR == 2024) & MONTH.is_in([6, 9]) & ((DAY <= 3) | ((MONTH == 9) & (DAY == 4) & (HE == 14)))
    return project(
        Study(tmp_path_factory.mktemp("plants")),
        "\n".join(["resource_id,fuel,pmax_mw,dispatchable,effective_from", *resources]),
        *(series(f"{minutes:03d}", HE * by_year(1, 2, 3), minutes=minutes) for minutes in (5, 15, 60)),
        series("GAP", 40, ~gap, minutes=15),
        series("THIN", by_year(10, 20, 60), ~thin),
        *(series(name, mw) for name, mw in {"DERATED": 80, "007": 4, "7": 9, "GAS": 9}.items()),
    )


def test_the_mean_over_included_hours_and_years_at_any_interval(plants):
    """Output is the hour ending times 1, 2 and 3: HE14-18 average 16, HE17-21 average 19."""
    qc = listed(plants)
    for name in ("005", "015", "060"):
        assert [qc[name, month]["qc_mw"] for month in range(1, 13)] == approx([38] * 3 + [32] * 7 + [38] * 2)
        assert not warned(plants, name)
    assert (qc["005", 1]["qc_method"], qc["005", 1]["years_counted"]) == ("non_dispatchable", 3)


def test_an_hour_with_a_missing_interval_is_missing_not_low(plants):
    assert {row["qc_mw"] for (name, _), row in listed(plants).items() if name == "GAP"} == {40}
    missing = plants.table("meter_hours").filter(resource_id="GAP", status="missing")
    assert missing.select("metered_mwh", "mwh").rows() == [(None, None)] * 36


def test_a_month_needs_nine_tenths_of_its_included_hours(plants):
    """June lacks 15 of 150 hours, and September 16."""
    qc = listed(plants)
    assert (qc["THIN", 6]["qc_mw"], qc["THIN", 9]["qc_mw"]) == (30, 15)
    assert warned(plants, "less than 90%", ": THIN.")


def test_output_from_before_a_derate_gives_at_most_the_new_pmax(plants):
    qc = listed(plants)
    assert (qc["DERATED", 6]["qc_mw"], qc["DERATED", 7]["qc_mw"]) == (80, 30)
    assert qc["DERATED", 7]["note"] == "The metered 80 MW is capped at Pmax."


def test_unknown_ids_are_listed_and_stay_text(plants):
    assert listed(plants)["007", 1]["qc_mw"] == 4
    assert not warned(plants, "GAS")
    assert warned(plants, "meter", "matches no resource: 7.")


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


def test_kwh_are_refused_with_the_line_and_the_cause(study):
    project(study, PLANT).feed("meter", METER + "G,2024-06-01 10:00,90,60\nG,2024-06-01 11:00,91000,60")
    with pytest.raises(FirmcapError, match=r"meter/data.csv, line 3, column mwh: 91000 .*2024-06-01.*kWh"):
        listed(study)


def test_conflicting_duplicates_are_refused_with_both_lines(study):
    rows = "G,2024-06-01 10:00,90,60\nG,2024-06-01 11:00,90,60\nG,2024-06-01 10:00,80,60"
    project(study, PLANT).feed("meter", METER + rows)
    with pytest.raises(FirmcapError, match=r"lines? 2\b.*\b4\b"):
        study.table("meter")


def test_intervals_that_overlap_are_refused(study):
    project(study, PLANT).feed("meter", METER + "G,2024-06-01 10:00,90,60\nG,2024-06-01 10:15,20,15")
    with pytest.raises(FirmcapError, match=r"overlap.*line 2 .*line 3 "):
        listed(study)


def test_a_missing_meter_feed_names_only_the_resources_that_need_it(study):
    project(study, PLANT + "\nGAS,gas,50,yes\nW,wind,9,")
    with pytest.raises(FirmcapError, match=r"meter feed has no rows.*: G, W\. "):
        study.table("metered_resources")


def test_the_sums_are_kept_until_the_meter_or_the_fleet_changes(study, monkeypatch):
    passes, store_sums = [], meter._store_sums
    monkeypatch.setattr(meter, "_store_sums", lambda *arguments: passes.append(1) or store_sums(*arguments))

    def metered(*settings):
        rows = study.table("meter_hours", 2026, *settings)
        return dict(rows.select("resource_id", "metered_mwh").unique().rows()), len(passes)

    project(study, PLANT, series("G", 40), series("A", 7))
    assert metered() == ({"G": 40}, 1)
    assert metered("qc.latest_start_day=3") == ({"G": 40}, 1)
    assert warned(study, "matches no resource: A")
    study.feed("meter", pl.concat([series("G", 50), series("A", 7)]), "meter.parquet")
    assert metered() == ({"G": 50}, 2)
    study.feed("resources", f"{PLANT}\nA,geothermal,100,no")
    assert metered() == ({"G": 50, "A": 7}, 3)
