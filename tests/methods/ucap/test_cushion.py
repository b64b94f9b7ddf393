from datetime import UTC, date, datetime, timedelta

import polars as pl
import pytest

from firmcap.pipeline.core.clock import calendar
from firmcap.pipeline.core.errors import FirmcapError
from tests.kit import sql_on

NOON = datetime(2024, 7, 1, 19, tzinfo=UTC)


def at_noon(evenings, *settings):
    return evenings.table("supply_cushion", 2026, *settings).filter(hour_start=NOON).to_dicts()[0]


@pytest.fixture
def partly_shown(evenings):
    evenings.fleet("resource_id,fuel,pmax_mw\nA,gas,100\nB,gas,50\nUNSHOWN,gas,80\nSUN,solar,40")
    evenings.feed(
        "showings",
        """
        resource_id,start_date,end_date,shown_mw,product,lse
        A,2023-11-01,2024-10-31,40,system,X
        A,2023-11-01,2024-10-31,20,local,Y
        A,2023-11-01,2024-10-31,30,flex1,X
        B,2023-11-01,2024-10-31,70,system,X
        SUN,2023-11-01,2024-10-31,10,system,X
        """,
    )
    evenings.outages("""
        1,A,forced,TRANSMISSION_INDUCED,2024-07-01 12:00,2024-07-01 13:00,60,
        2,A,planned,PLANT_MAINTENANCE,2024-07-01 12:00,2024-07-01 12:30,80,
        3,UNSHOWN,forced,PLANT_TROUBLE,2024-07-01 12:00,2024-07-01 13:00,80,
        4,SUN,forced,PLANT_TROUBLE,2024-07-01 12:00,2024-07-01 13:00,40,
        5,B,planned,SHORT_NOTICE_OPPORTUNITY,2024-07-01 12:00,2024-07-01 13:00,5,
    """)
    return evenings


def test_only_the_outage_mw_that_cut_into_showings_count(partly_shown):
    # A is out 100 MW for half an hour and 60 for the rest: 80, of which 40 were not shown. Its MWh split 60:40.
    hour = at_noon(partly_shown)
    assert (hour["trade_date"], hour["hour_ending"], hour["shown_mw"]) == (date(2024, 7, 1), 13, 60 + 50)
    assert [hour[f"{kind}_mw"] for kind in ("forced", "planned", "opportunity", "urgent")] == pytest.approx(
        [24, 16, 5, 0]
    )
    assert hour["cushion_mw"] == pytest.approx(110 - 45 - 1000)


def test_the_full_basis_takes_all_outage_mw_of_shown_resources(partly_shown):
    hour = at_noon(partly_shown, "cushion.outage_basis=full", "cushion.reserve_share_of_load=0.06")
    assert [hour["forced_mw"], hour["planned_mw"], hour["reserves_mw"]] == pytest.approx([48, 32, 60])


def test_an_hour_needs_half_of_its_reserve_intervals(evenings):
    evenings.fleet("resource_id,fuel,pmax_mw\nA,gas,100")
    quarters = [0, 15, 30, 45, 60, 105, 120]
    rows = {"interval_start": [NOON + timedelta(minutes=m) for m in quarters], "reg_up_mw": [1, 2, 3, 6, 10, 20, 5]}
    evenings.feed("reserves", pl.DataFrame(rows).with_columns(spin_mw=100, non_spin_mw=200))
    cushion = evenings.table("supply_cushion", 2026, "cushion.reserve_share_of_load=false")
    assert cushion.select("hour_ending", "reserves_mw").rows() == [(13, 303), (14, 315)]


@pytest.mark.parametrize(
    ("year", "share", "peak", "off_peak"),
    [(2023, 0.20, 883, 869), (2024, 0.20, 883, 874), (2023, 0.15, 662, 652), (2023, 0.10, 442, 434)],
)
def test_published_numbers_of_assessment_hours(year, share, peak, off_peak):
    cushion = calendar.hours(*calendar.assessment_span(year)).with_columns(cushion_mw=0.0)
    hours = sql_on(supply_cushion=cushion).select("ucap/assessment_hours", share=share).pl()
    assert dict(hours["season"].value_counts().iter_rows()) == {"peak": peak, "off_peak": off_peak}


def test_ranks_ignore_less_than_a_kilowatt_and_half_an_hour_rounds_up():
    hours = calendar.hours(date(2024, 7, 1), date(2024, 7, 1)).head(5)
    cushion = hours.with_columns(cushion_mw=pl.Series([5.0004, 5.0001, 4.0, 9.0, 5.0]))
    ranked = sql_on(supply_cushion=cushion).select("ucap/assessment_hours", share=0.5).pl().sort("rank")
    assert ranked["hour_ending"].to_list() == [3, 1, 2]


def test_a_short_season_names_each_feed_and_its_missing_days(evenings):
    evenings.fleet("resource_id,fuel,pmax_mw\nA,gas,100")
    evenings.feed("showings", "resource_id,start_date,end_date,shown_mw\nA,2023-11-01,2024-10-29,100")
    with pytest.raises(FirmcapError) as error:
        evenings.table("nqc_list", 2026, "coverage.outages=[[2023-11-01, 2024-05-31], [2024-07-01, 2024-10-31]]")
    assert "peak season of assessment year 2024 has 3,648 usable hours of 4,416" in str(error.value)
    assert "outages lacks 2024-06-01 to 2024-06-30" in str(error.value)
    assert "showings lacks 2024-10-30 to 2024-10-31" in str(error.value)


def test_a_list_from_before_the_first_assessment_year_is_refused(evenings):
    evenings.fleet("resource_id,fuel,pmax_mw\nA,gas,100")
    with pytest.raises(FirmcapError, match="Build 2026 or later"):
        evenings.table("nqc_list", 2025)


def test_a_stray_midnight_stamp_does_not_make_its_day_hourly(evenings):
    evenings.fleet("resource_id,fuel,pmax_mw\nA,gas,100")
    midnight = datetime(2024, 7, 1, 7, tzinfo=UTC)
    stamps = pl.datetime_range(midnight, midnight + timedelta(1), "5m", eager=True).to_frame("interval_start")
    evenings.feed("reserves", stamps.with_columns(reg_up_mw=1, spin_mw=2, non_spin_mw=3))
    cushion = evenings.table("supply_cushion", 2026, "cushion.reserve_share_of_load=false")
    assert cushion["trade_date"].to_list() == [date(2024, 7, 1)] * 24


def test_without_a_least_share_an_empty_season_does_not_count(evenings):
    evenings.fleet("resource_id,fuel,pmax_mw\nA,gas,100")
    evenings.outages("1,A,forced,ICCP,2024-07-01 00:00,2024-07-08 00:00,50,")
    week = ["coverage.outages=[[2024-07-01, 2024-07-07]]", "ucap.first_assessment_year=2023"]
    with pytest.raises(FirmcapError, match="has 0 usable hours"):
        evenings.august(*week, "coverage.min_share=0.01")
    assert evenings.august(*week, "coverage.min_share=0") == pytest.approx({"A": 0.7 * 50 + 30})
    assert any("off_peak season of assessment year 2024 has 0 usable" in text for text in evenings.study.warnings)
    with pytest.raises(FirmcapError, match=r"(?s)No hour .* is usable.*outages lacks 2023-11-01 to 2024-04-30"):
        evenings.august("coverage.outages=[[2020-07-01, 2020-07-07]]", "coverage.min_share=0")


def test_declared_qc_stands_in_for_showings_by_calendar_year(evenings):
    evenings.fleet("resource_id,fuel,pmax_mw\nA,gas,100")
    rows = "resource_id,year,month,qc_mw\nA,2022,12,60\nA,2024,12,70\nA,2023,1,80\nA,2024,1,120\nA,2025,2,90"
    cushion = evenings.feed("declared_qc", rows).table("supply_cushion", 2026, "cushion.showings=declared_qc")
    assert set(cushion.select(pl.col("trade_date").dt.month(), "shown_mw").rows()) == {(12, 60), (1, 100)}
