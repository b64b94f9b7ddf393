"""Statistics of the cushion and its tight hours, and the sensitivity to the assessment share."""

import random
from datetime import datetime, timedelta

import polars as pl
import pytest
from pytest import approx

from tests.kit import Study
from tests.methods.stats.fleets import estimate, real_fleet

PEAK = pl.col("season") == "peak"
NO_RESERVES = "cushion.reserve_share_of_load=0"


@pytest.fixture(scope="module")
def evenings(tmp_path_factory):
    """400 MW is shown, and load is 10 MW × the hour ending: the last hours of each day are the tightest.

    A is out for the last hour of every day of the peak season.
    """
    resources = pl.DataFrame({"resource_id": ["A", "B"], "fuel": "gas", "pmax_mw": [100, 300], "dqc_mw": [100, 300]})
    days = [datetime(2024, 5, 1) + timedelta(n) for n in range(184)]
    outages = [f"{day:%j},A,forced,PLANT_TROUBLE,{day:%F} 23:00,{day + timedelta(1):%F},100" for day in days]
    study = estimate(
        Study(tmp_path_factory.mktemp("evenings")), 2024, 2024, resources, outages, 10 * pl.col("hour_ending")
    )
    return study.settings(study.layout.settings.read_text() + "coverage.confirmed_quiet = [[2023-11-01, 2024-04-30]]")


def test_cushion_percentiles(evenings):
    # A peak day's cushions are 60 (HE24), then 170, 180, ... 390 MW.
    season = evenings.table("cushion_by_season", 2026, NO_RESERVES).filter(PEAK)
    at = dict(season.select("percentile", "cushion_mw").rows())
    assert [at[p] for p in (1, 5, 50, 99)] == approx([60, 170, 270, 390])
    assert season.select("mean_mw", "hours").row(0) == approx((6500 / 24, 4416))
    june = evenings.table("cushion_by_month", 2026, NO_RESERVES).filter(month=6, percentile=75)
    assert june.select("cushion_mw", "hours").rows() == [(330, 720)]


def test_tight_hours_by_hour_ending_and_by_day(evenings):
    # 883 hours are HE22 to HE24 and HE21 of all 184 days, and HE20 of 147.
    at_20 = PEAK & (pl.col("assessment_share") == 0.2)
    by_hour = evenings.table("assessment_hours_by_hour").filter(at_20)
    assert by_hour["hours"].to_list() == [0] * 19 + [147, 184, 184, 184, 184]
    assert by_hour["share"][19] == approx(147 / 883)
    per_day = evenings.table("assessment_hours_per_day").filter(PEAK, pl.col("assessment_share").is_in([0.01, 0.2]))
    assert per_day.select("hours_in_day", "days").rows() == [(0, 140), (1, 44), (4, 37), (5, 147)]
    windows = evenings.table("assessment_windows").filter(PEAK)
    assert windows["hours"].to_list() == [44, 221, 442, 662, 883]
    assert windows.row(4)[4:] == approx((515 / 883, 5, 1))
    assert windows["days_share"][0] == approx(44 / 184)


def test_fleet_factors_are_weighted_by_pmax(evenings):
    lost = 184 / 883 / 4
    assert evenings.table("fleet_saaf")["saaf"].to_list() == approx([1, 1 - lost])
    assert evenings.table("fleet_wsaaf")["wsaaf"].to_list() == approx([1, 1 - lost])


@pytest.mark.parametrize("own_share", [0.2, 0.1])
def test_the_sensitivity_by_hand(evenings, own_share):
    table = evenings.table("wsaaf_sensitivity", 2026, f"ucap.assessment_share={own_share}").filter(PEAK)
    lost = [1, 184 / 221, 184 / 442, 184 / 662, 184 / 883]
    assert table["wsaaf"].to_list() == approx([1 - share / 4 for share in lost])
    each = evenings.table("resource_wsaaf_sensitivity", 2026, f"ucap.assessment_share={own_share}").filter(PEAK)
    assert each["wsaaf"].to_list() == approx([1 - share for share in lost] + [1] * 5)


def test_the_sensitivity_equals_a_whole_build_at_each_share(study):
    rng = random.Random(5)
    resources = pl.DataFrame(
        {
            "resource_id": list("ABCD"),
            "fuel": ["gas", "gas", "storage", "storage"],
            "pmax_mw": [100, 250, 40, 70],
            "dqc_mw": 40,
            "cod": [None, "2023-02-01", "2023-08-01", "2025-01-01"],
        }
    )
    outages = []
    for number in range(150):
        start = datetime(2021, 11, 1) + timedelta(minutes=rng.randrange(3 * 525_600))
        end = start + timedelta(minutes=rng.randint(10, 20_000))
        outages.append(f"{number},{rng.choice('ABC')},forced,PLANT_TROUBLE,{start:%F %H:%M}Z,{end:%F %H:%M}Z,35")
    estimate(study, 2022, 2024, resources, outages, pl.col("hour") * 7919 % 1009)
    sensitivity = study.table("wsaaf_sensitivity")
    for share in (0.2, 0.01):
        whole = study.table("fleet_wsaaf", 2026, f"ucap.assessment_share={share}")
        assert whole["wsaaf"].max() < 1
        assert sensitivity.filter(assessment_share=share)["wsaaf"].to_list() == approx(whole["wsaaf"].to_list())


@pytest.mark.slow
def test_the_real_fleets_factors_of_2024(shared, tmp_path_factory):
    """The expected figures come from a separate computation by the minute."""
    table = real_fleet(shared, tmp_path_factory).table("fleet_saaf")
    found = table.filter(pl.col("fuel").is_in(["gas", "storage"]))["saaf"].round(4)
    assert found.to_list() == [0.9134, 0.9605, 0.9203, 0.9351]
