"""Screening and scaling."""

import polars as pl
import pytest

from firmcap.pipeline.core.errors import FirmcapError
from tests.methods.flex.world import CAPACITY, LOAD, START, actuals, changed, series, standard, system

pytestmark = pytest.mark.xdist_group("flex")


def at(table, time, year=2026):
    return table.filter(forecast_year=year, interval_start=standard(time)).row(0, named=True)


def findings(study, *settings):
    return study.table("flex_screening", 2026, *settings).drop("study_year").rows()


def test_a_spike_is_dropped_listed_and_makes_no_ramp(study):
    rows = changed(actuals(), "load_mw", 29_501, "2024-01-10 18:30")
    system(study, changed(rows, "load_mw", 20_499, "2024-01-11 14:00"))
    assert findings(study) == [
        ("load", "spike", standard("2024-01-10 18:30"), standard("2024-01-10 18:35"), 29_501, 28_000),
        ("load", "spike", standard("2024-01-11 14:00"), standard("2024-01-11 14:05"), 20_499, 22_000),
    ]
    assert study.table("flex_need")["ramp_mw"].to_list() == pytest.approx([15_400])
    assert any("load at 2024-01-10 18:30 PST (29,501 MW against 28,000)" in w for w in study.warnings)
    assert not any("jump" in w for w in study.warnings)


def test_a_value_exactly_at_the_limit_stays(study):
    system(study, changed(actuals(), "load_mw", 29_500, "2024-01-10 18:30"))
    assert findings(study) == []
    assert [row[1] for row in findings(study, "flex.spike_mw=1499")] == ["spike"]


def test_a_dropout_too_long_for_the_screen_is_pointed_out(study):
    system(study, changed(actuals(), "load_mw", 0, "2024-01-10 12:00", "2024-01-10 12:30"))
    assert [(row[1], row[2], row[4]) for row in findings(study)] == [
        ("jump", standard("2024-01-10 12:00"), 0),
        ("jump", standard("2024-01-10 12:35"), 22_000),
    ]
    study.table("flex_need")
    assert any("jumps" in w and "2024-01-10 12:00 PST" in w for w in study.warnings)
    assert any("The need of 2026-01 rests on a ramp in which net load jumps" in w for w in study.warnings)


def test_gaps_are_listed_and_no_ramp_ends_in_one(study):
    rows = changed(actuals(), "solar_mw", None, "2024-01-10 12:00", "2024-01-10 15:55")
    system(study, rows.filter(standard("2024-01-20 01:00") != START))
    assert [row[:4] for row in findings(study)] == [
        ("solar", "gap", standard("2024-01-10 12:00"), standard("2024-01-10 16:00")),
        *((s, "gap", standard("2024-01-20 01:00"), standard("2024-01-20 01:05")) for s in ("load", "solar", "wind")),
    ]
    assert any("load/solar/wind from 2024-01-20 01:00 PST to 2024-01-20 01:05 PST" in w for w in study.warnings)
    tenth = study.table("flex_daily_ramps").row(9, named=True)
    # From 16:00, two thirds of the evening ramp are left; then wind falls 500 / 6 MW in an hour.
    assert tenth["ramp_start"] == standard("2026-01-10 16:00")
    assert tenth["ramp_mw"] == pytest.approx(15_400 * 2 / 3 + 100)


def test_a_thin_month_stops_the_build_and_names_its_gap(study):
    system(study, changed(actuals(), "wind_mw", None, "2024-01-10 00:00", "2024-01-11 23:55"))
    with pytest.raises(FirmcapError, match=r"2026-01 has 93.5%.*wind from 2024-01-10 00:00 PST to 2024-01-12"):
        study.table("flex_need")
    assert study.table("flex_need", 2026, "coverage.min_share=0.9").height == 1


def test_a_month_without_data_is_refused_whatever_the_least_share(study):
    with pytest.raises(FirmcapError, match="No ramp can be measured in 2026-02"):
        system(study).table("flex_need", 2026, "coverage.min_share=0", "flex.months=[1, 2]")


@pytest.mark.parametrize(("minutes", "words"), [(60, "is hourly in 2024"), (15, "load every 15")])
def test_coarse_data_is_refused_with_the_reason(study, minutes, words):
    with pytest.raises(FirmcapError, match=f"{words}.*one or five minutes, because"):
        system(study, actuals(minutes=minutes)).table("flex_need")


def test_one_hourly_series_is_named(study):
    rows = actuals().with_columns(wind_mw=pl.when(START.dt.minute() == 0).then("wind_mw"))
    with pytest.raises(FirmcapError, match=r"\(wind every 60 minutes\)"):
        system(study, rows).table("flex_need")


def test_hourly_data_of_other_years_does_no_harm(study):
    system(study, pl.concat([actuals(2023, range(1, 13), 60), actuals()]))
    assert study.table("flex_need")["ramp_mw"].to_list() == pytest.approx([15_400])


def test_another_base_year_can_be_chosen(study):
    system(study, actuals(2023), capacity=CAPACITY.replace("2024", "2023"))
    with pytest.raises(FirmcapError, match="no load or wind or solar for 2024-01"):
        study.table("flex_need")
    assert study.table("flex_need", 2026, "flex.base_year=2023")["ramp_mw"][0] == pytest.approx(15_400)


def test_load_takes_the_forecast_of_its_hour_and_keeps_its_shape(study):
    system(study, load="scaled").feed("load_forecast", series(2026, minutes=60, load_mw={0: 30_000}))
    net_load = study.table("flex_net_load")
    # The twelve values from 16:00 run from 24,000 MW in steps of 2,000 / 12, so their mean is 24,916.67.
    row = at(net_load, "2026-01-10 16:30")
    assert row["load_mw"] == pytest.approx(25_000 * 30_000 / (24_000 + 5.5 * 2_000 / 12))
    assert (row["wind_mw"], row["solar_mw"]) == pytest.approx((2_250 * 1.2, 4_000 * 1.25))
    assert row["net_load_mw"] == pytest.approx(row["load_mw"] - 7_700)


def test_a_missing_forecast_hour_is_a_gap(study):
    forecast = series(2026, minutes=60, load_mw={0: 30_000}).filter(standard("2026-01-05 18:00") != START)
    system(study, load="scaled").feed("load_forecast", forecast)
    assert at(study.table("flex_net_load"), "2026-01-05 18:55")["net_load_mw"] is None
    assert any("load_forecast from 2026-01-05 18:00 PST to 2026-01-05 19:00 PST" in w for w in study.warnings)


def test_scaling_needs_a_forecast_of_the_study_year(study):
    with pytest.raises(FirmcapError, match=r'load_forecast feed has no rows.*flex.load = "unscaled"'):
        system(study, load="scaled").table("flex_need")
    study.feed("load_forecast", series(2025, minutes=60, load_mw={0: 30_000}))
    with pytest.raises(FirmcapError, match="load_forecast has no hours of 2026-01"):
        study.table("flex_need")


def test_figures_in_the_wrong_unit_are_warned_of(study):
    system(study, load="scaled", capacity=CAPACITY.replace("2024,A,solar,10000", "2024,A,solar,10"))
    study.feed("load_forecast", series(2026, minutes=60, load_mw={0: 30})).table("flex_net_load")
    assert [w[:22] for w in study.warnings] == ["The forecast peak load", "Actual solar output is"]


@pytest.mark.parametrize("month", [3, 11])
def test_a_clock_change_moves_no_sunset_and_makes_no_ramp(study, month):
    days = system(study, months=[month]).table("flex_daily_ramps")
    assert days["ramp_mw"].to_list() == pytest.approx([15_400] * days.height)
    assert days["secondary_ramp_mw"].to_list() == pytest.approx([2_000] * days.height)
    assert set(days["ramp_start"].dt.hour()) == {15 + 8}
    assert findings(study) == []


def test_leap_day_takes_the_28th_and_a_base_leap_day_is_passed_over(study):
    def dated(year):
        day = (START - pl.duration(hours=8)).dt.day()
        return actuals(year, (2, 3)).with_columns(wind_mw=day * 10.0)

    capacity = CAPACITY + "\n    2028,A,solar,10000,\n    2028,A,wind,4800,"
    system(study, pl.concat([dated(2024), dated(2026)]), (2, 3), capacity=capacity)
    leap, plain = study.table("flex_net_load", 2028), study.table("flex_net_load", 2026)
    noons = [at(leap, f"2028-{day} 12:00", 2028)["wind_mw"] for day in ("02-28", "02-29", "03-01")]
    assert noons == pytest.approx([280, 280, 10])
    assert [at(plain, f"2026-{day} 12:00")["wind_mw"] for day in ("02-28", "03-01")] == pytest.approx([336, 12])


def test_capacity_of_a_month_wins_over_that_of_all_months(study):
    system(study, months=(1, 2), capacity=CAPACITY + "\n    2026,B,solar,5000,2")
    assert study.table("flex_need")["ramp_mw"].to_list() == pytest.approx([15_400, 17_400])


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("2024,A,wind,4000,", "2024,A,wind,0,", "base capacity of zero for wind in 2024-01"),
        ("2024,A,solar,10000,", "2024,A,solar,10000,2", "no base-year capacity of solar in 2024-01"),
        ("2026", "2025", "no capacity of solar in 2026-01 and wind in 2026-01"),
    ],
)
def test_missing_or_zero_capacity_is_refused_by_name(study, old, new, words):
    with pytest.raises(FirmcapError, match=words):
        system(study, capacity=CAPACITY.replace("2024,B,solar,0,", "").replace(old, new)).table("flex_need")


def test_a_year_that_lacks_part_of_the_fleet_is_warned_of(study):
    system(study, capacity=CAPACITY + "\n    2027,A,solar,10000,\n    2027,A,wind,1200,").table("flex_capacity")
    rows, fleet = study.warnings
    assert "no row for B's wind in 2027-01" in rows
    assert fleet.startswith("The capacity of wind in 2027-01 is under 80% of what")


def test_a_need_that_rests_on_an_incomplete_hour_is_warned_of(study):
    # The value at 14:55 is alone in its hour, and so takes that hour's low forecast as it is.
    rows = changed(actuals(), "load_mw", None, "2024-01-10 14:00", "2024-01-10 14:50")
    forecast = changed(series(2026, minutes=60, load_mw=LOAD), "load_mw", 19_000, "2026-01-10 14:00")
    system(study, rows, load="scaled").feed("load_forecast", forecast)
    assert study.table("flex_need")["ramp_start"][0] == standard("2026-01-10 14:55")
    assert any("2026-01 rests on a ramp that starts or ends in an hour with missing load" in w for w in study.warnings)
