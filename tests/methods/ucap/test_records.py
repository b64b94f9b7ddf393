"""Hours that are given or are the AAH, and records that are shorter than three years."""

from datetime import date

import polars as pl
import pytest

from firmcap.pipeline.core.clock import calendar
from firmcap.pipeline.core.errors import FirmcapError
from tests.methods.fleet.test_corrections import HEADER
from tests.methods.ucap.conftest import OUTAGE_HEADER

PEAK = "2024-05-01 00:00,2024-11-01 00:00"


@pytest.fixture
def public(study):
    """A public estimate on the AAH, with no dates in its settings but the coverage that each test sets."""
    study.settings('extends = "public-estimate"\nucap.hours = "aah"')
    study.feed("resources", "resource_id,fuel,pmax_mw,cod,qf\nOLD,gas,100,,\nNEW,gas,100,2022-11-02,\nQF,gas,100,,yes")
    spans = {10: PEAK, 30: "2023-05-01 00:00,2023-11-01 00:00", 100: "2022-10-01 00:00,2022-11-01 00:00"}
    rows = [
        f"{mw},{name},forced,ICCP,{span},{mw},,100,100" for name in ("OLD", "NEW", "QF") for mw, span in spans.items()
    ]
    return study.feed("outages", "\n".join([HEADER, *rows]))


def covering(*spans):
    return f"coverage.outages=[{', '.join(f'[{span}]' for span in spans)}]"


def peak_factors(study, *settings):
    factors = study.table("availability_factors", 2026, *settings).filter(season="peak")
    return dict(factors.select("resource_id", "wsaaf").rows())


def test_an_old_plants_weights_are_rescaled_and_a_sliver_of_a_season_does_not_count(public):
    records = covering("2022-10-01, 2024-10-31")
    old, new = 0.5625 * 0.9 + 0.4375 * 0.7, 0.55 * 0.9 + 0.45 * 0.7
    assert peak_factors(public, records) == pytest.approx({"OLD": old, "QF": old, "NEW": new})
    said = " ".join(public.warnings)
    assert "reach only 17% of the peak season of assessment year 2022" in said
    assert "less than 3 whole years" in said and "peak 2023 (920 hours from 2023-05-01 to 2023-10-31)" in said
    assert peak_factors(public, records, "ucap.short_record=as_new")["OLD"] == pytest.approx(new)


def test_a_week_of_reports_gives_a_list_and_asks_for_no_private_feed(public):
    listed = public.table("nqc_list", 2026, covering("2024-07-01, 2024-07-07")).filter(month=8)
    assert dict(listed.select("resource_id", "nqc_mw").rows()) == pytest.approx({"OLD": 90, "NEW": 90, "QF": 100})
    said = " ".join(public.warnings)
    assert "It uses peak 2024 (35 hours from 2024-07-01 to 2024-07-07)" in said and "No off_peak hour" in said
    assert "QFs keep their DQC: QF" in said


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ([covering("2024-07-01, 2024-07-07", "2024-07-15, 2024-07-21")], "336 usable hours of 504"),
        ([covering("2024-07-01, 2024-07-07"), "ucap.first_assessment_year=2024"], "168 usable hours of 4,416"),
        ([covering("2024-11-01, 2024-11-07")], "2024-11-01 to 2024-11-07. .* build 2027"),
    ],
)
def test_gaps_within_the_records_or_after_a_first_year_that_is_set_still_stop_it(public, settings, message):
    with pytest.raises(FirmcapError, match=message):
        public.table("availability_terms", 2026, *settings)


def test_given_hours_are_the_covered_ones_that_are_selected_and_need_no_cushion(study):
    study.settings('ucap = {hours = "given", first_assessment_year = 2024}')
    study.feed("resources", "resource_id,fuel,pmax_mw\nA,gas,100")
    study.feed("outages", f"{OUTAGE_HEADER}\n1,A,forced,ICCP,2024-07-01 03:00,2024-07-01 04:00,50,")
    records = covering("2023-11-01, 2024-07-03", "2024-07-05, 2024-10-31")
    with pytest.raises(FirmcapError, match=r'critical_hours feed has no rows.*ucap\.hours is "given"'):
        study.table("assessment_hours", 2026, records)
    summer = "2024-07-01 03:00,yes\n2024-07-01 04:00,no\n2024-07-02 18:00,\n2024-07-04 18:00,yes"
    study.feed("critical_hours", f"interval_start,selected\n{summer}")
    with pytest.raises(FirmcapError, match="selects no hour in the off_peak season of assessment year 2024"):
        study.table("assessment_hours", 2026, records)
    study.feed("critical_hours", "interval_start\n2024-01-01 18:00", "winter.csv")
    seasons = study.table("seasonal_availability", 2026, records).select("season", "observed_hours", "saaf")
    assert seasons.rows() == [("off_peak", 1, 1), ("peak", 2, 0.75)]
    assert any("none of these days of the peak season" in text for text in study.warnings)


@pytest.mark.parametrize(("zone", "warnings"), [("Z", 0), ("", 1)])
def test_given_hours_in_utc_without_an_offset_are_doubted(study, zone, warnings):
    study.settings('ucap = {hours = "given", first_assessment_year = 2024}')
    rows = [f"2024-07-{day:02} 02:00{zone}" for day in range(1, 25)]
    study.feed("critical_hours", "\n".join(["interval_start", *rows])).table("given_hours")
    assert sum("24 lie between 23:00 and 06:00" in text for text in study.warnings) == warnings


def test_the_cushion_leaves_out_what_is_not_eligible_and_is_set_beside_the_given_hours(evenings):
    evenings.fleet("resource_id,fuel,pmax_mw\nA,gas,100\nRESERVE,gas,50")
    evenings.outages(f"1,RESERVE,forced,ICCP,{PEAK},20,")
    evenings.feed("corrections", "resource_id,effective_from,ra_eligible,reason\nRESERVE,2024-07-01,no,Reserve")
    july = calendar.hours(date(2024, 7, 1), date(2024, 7, 31)).filter(pl.col("hour_ending").is_between(17, 19))
    evenings.feed("critical_hours", july.select(interval_start="hour_start"))
    cushion = evenings.table("supply_cushion").filter(pl.col("trade_date").is_in([date(2024, 6, 30), date(2024, 7, 1)]))
    assert cushion.select("shown_mw", "forced_mw").unique(maintain_order=True).rows() == [(150, 20), (100, 0)]
    # The cushion picks hours ending 18 to 21, and the feed 17 to 19 on 31 days.
    assert evenings.table("hours_agreement").rows() == [(2024, "peak", 736, 93, 62, 62 / 736)]
