"""The need, its categories, advisory years and the must-offer window."""

import polars as pl
import pytest

from firmcap.pipeline.core.steps import products
from tests.methods.flex.world import CAPACITY, LOAD, SOLAR, WIND, actuals, changed, series, standard, system

pytestmark = pytest.mark.xdist_group("flex")
LATER = CAPACITY + "\n    2027,A,solar,15000,\n    2027,A,wind,4000,"


@pytest.mark.parametrize("minutes", [1, 5])
def test_the_need_of_the_worked_system(study, minutes):
    need = system(study, actuals(minutes=minutes)).table("flex_need").row(0, named=True)
    assert need.pop("ramp_start") == standard("2026-01-01 15:00")
    assert need == pytest.approx(
        {
            "study_year": 2026,
            "forecast_year": 2026,
            "month": 1,
            "ramp_mw": 15_400,
            "secondary_ramp_mw": 2_000,
            "reserve_mw": 1_150,
            "epsilon_mw": 0,
            "need_mw": 16_550,
            "base_mw": 16_550 * 2 / 15.4,
            "peak_mw": 16_550 * (0.95 - 2 / 15.4),
            "super_peak_mw": 827.5,
        }
    )


def test_the_reserve_follows_the_peak_above_the_contingency_and_epsilon_adds(study):
    need = system(study).table("flex_need", 2026, "flex.mssc_mw=900", "flex.epsilon_mw=25")
    assert need.select("reserve_mw", "need_mw").row(0) == pytest.approx((980, 16_405))


def test_a_gap_in_the_base_year_does_not_hide_the_forecast_peak(study):
    rows = changed(
        series(load_mw={0: 20_000}, wind_mw=WIND, solar_mw=SOLAR),
        "load_mw",
        None,
        "2024-01-10 18:00",
        "2024-01-10 18:55",
    )
    forecast = changed(series(2026, minutes=60, load_mw={0: 30_000}), "load_mw", 40_000, "2026-01-10 18:00")
    need = system(study, rows, load="scaled").feed("load_forecast", forecast).table("flex_need")
    assert need["reserve_mw"].item() == pytest.approx(0.035 * 40_000)


def test_a_season_takes_the_mean_of_its_months_shares_each_at_most_95_percent(study):
    mornings = {1: 20_000, 2: 7_000, 7: 14_300}
    shapes = {m: {**LOAD, 4: mw, 24: mw} for m, mw in mornings.items()}
    rows = pl.concat(series(months=[m], load_mw=s, wind_mw=WIND, solar_mw=SOLAR) for m, s in shapes.items())
    shares = system(study, rows, mornings).table("flex_categories", 2026, "flex.spike_mw=99999")
    winter = (2_000 / 15_400 + 0.95) / 2
    assert shares["season"].to_list() == ["non_summer", "summer"]
    assert shares["base_share"].to_list() == pytest.approx([winter, 0.5])
    assert shares["peak_share"].to_list() == pytest.approx([0.95 - winter, 0.45])
    assert any("non-summer category shares rest on 2 of the season's 7 months" in w for w in study.warnings)


def test_a_flat_month_needs_the_reserve_alone(study):
    rows = series(load_mw={0: 20_000}, wind_mw={0: 1}, solar_mw={0: 0})
    need = system(study, rows).table("flex_need").select("need_mw", "base_mw", "peak_mw")
    assert need.row(0) == pytest.approx((1_150, 1_092.5, 0))


def test_the_last_ramp_of_a_year_may_end_in_the_next(study):
    rows = pl.concat([actuals(months=[12]), actuals(2025)])
    system(study, changed(rows, "load_mw", 60_000, "2025-01-01 02:55", "2025-01-01 05:00"), [12])
    need = study.table("flex_need").row(0, named=True)
    assert need["ramp_start"] == standard("2026-12-31 23:55")
    assert need["reserve_mw"] == 1_150


def test_advisory_years_are_built_where_their_inputs_are(study):
    need = system(study, capacity=LATER + "\n    2028,A,solar,1,").table("flex_need")
    assert need["forecast_year"].to_list() == [2026, 2027]
    assert need["ramp_mw"].to_list() == pytest.approx([15_400, 6_000 - 500 + 12_000])
    assert "The advisory year 2028 is left out: ver_capacity has no capacity of wind in 2028-01." in study.warnings
    assert study.table("flex_need", 2026, "flex.advisory_years=0").height == 1


@pytest.mark.parametrize(("hours", "words"), [(0, "none of its hours"), (372, "2027-01 has 50%")])
def test_an_advisory_year_with_too_little_forecast_is_left_out(study, hours, words):
    forecasts = [series(year, minutes=60, load_mw={0: 30_000}) for year in (2026, 2027)]
    system(study, load="scaled", capacity=LATER)
    study.feed("load_forecast", pl.concat([forecasts[0], forecasts[1].head(hours)]))
    assert study.table("flex_need")["forecast_year"].to_list() == [2026]
    assert any("advisory year 2027 is left out" in w and words in w for w in study.warnings)


def test_start_hours_and_windows_follow_the_prevailing_clock(study):
    system(study, months=(1, 7))
    assert study.table("flex_start_hours").drop("study_year").rows() == [(1, 16, 31), (7, 17, 31)]
    windows = "[{first = 16, last = 20}, {from_year = 2026, months = [7], first = 18, last = 22}]"
    table = study.table("flex_must_offer", 2026, f"flex.must_offer_windows={windows}")
    assert table.drop("study_year").rows() == [
        ("non_summer", 14, 18, 1, "HE16-20", 1),
        ("summer", 15, 19, 1, "HE18-22", pytest.approx(2 / 3)),
    ]


def test_the_suggested_window_covers_most_minutes_and_an_unchecked_one_is_named(study):
    # March 2026 has 7 days of standard time, with ramps in HE16-18, and 24 with ramps in HE17-19.
    table = system(study, months=[3]).table("flex_must_offer", 2026, "flex.must_offer_hours=3")
    assert table.row(0)[2:5] == (17, 19, pytest.approx((7 * 2 + 24 * 3) / (31 * 3)))
    assert any("flex.must_offer_windows" in w for w in study.warnings)


def left_out(study, year=2026):
    with study.build(year) as build:
        return products()["flex"].left_out(build)


def test_a_plain_build_leaves_the_study_out_with_the_reason(study):
    study.feed("system_load", actuals(minutes=60), "data.parquet")
    assert "no files for ver_capacity" in left_out(study)
    assert "is hourly in 2024" in left_out(system(study, actuals(minutes=60)))
    assert "no files for load_forecast" in left_out(system(study, load="scaled"))
    assert left_out(system(study)) is None
    assert "no rows for 2025" in left_out(study, 2025)
    assert "no load or wind or solar for 2022-01" in left_out(study, 2024)


def test_a_faulty_file_is_no_reason_to_leave_the_study_out(study):
    assert left_out(system(study, capacity=CAPACITY.replace("4000", "many"))) is None


def test_one_season_and_a_window_of_the_whole_day(study):
    settings = (
        "flex.summer_months=[]",
        "flex.must_offer_hours=24",
        "flex.must_offer_windows=[{months=[2], first=1, last=5}]",
    )
    assert system(study).table("flex_must_offer", 2026, *settings).row(0)[1:] == ("non_summer", 1, 24, 1, None, 0)
    assert study.table("flex_categories", 2026, *settings)["season"].to_list() == ["non_summer"]
