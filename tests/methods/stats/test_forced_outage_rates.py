"""Forced outage rates against hand arithmetic, a minute-by-minute count and the real fleet."""

import random
from collections import defaultdict
from datetime import datetime, timedelta

import polars as pl
import pytest
from pytest import approx

from firmcap.pipeline.core.errors import FirmcapError
from firmcap.pipeline.core.steps import products
from tests.kit import Study
from tests.methods.stats.fleets import real_fleet

HEADER = "outage_id,resource_id,outage_type,nature_of_work,start,end,curtailment_mw"


def fleet(study, days, *outages):
    study.settings(f"coverage.outages = {days}")
    study.feed("resources", "resource_id,fuel,pmax_mw\nA,gas,100\nB,gas,300\nC,storage,50")
    return study.feed("outages", "\n".join([HEADER, *outages]))


@pytest.fixture(scope="module")
def one_day(tmp_path_factory):
    """Gas loses 100 MW in HE19, 40 in HE20 and 30 in HE1: 170 of 9,600 MWh."""
    return fleet(
        Study(tmp_path_factory.mktemp("one_day")),
        "[[2024-07-01, 2024-07-01]]",
        "1,A,forced,PLANT_TROUBLE,2024-07-01 18:10,2024-07-01 18:15,90",
        "2,A,urgent,TRANSMISSION_INDUCED,2024-07-01 18:00,2024-07-01 19:01,30",
        "3,A,forced,PLANT_TROUBLE,2024-07-01 19:00,2024-07-01 19:30,10",
        "4,B,planned,PLANT_MAINTENANCE,2024-07-01 00:00,2024-07-02 00:00,300",
        "5,B,forced,AMBIENT_DUE_TO_TEMP,2024-06-20 00:00,2024-07-01 01:00,30",
    )


def test_one_day_takes_each_hours_highest_sum_capped_at_pmax(one_day):
    rates = one_day.table("forced_outage_rates", 2024).select("month", "fuel", "rate", "rate_he20", "hours")
    assert rates.rows() == [(7, "gas", approx(170 / 9600), approx(0.1), 24), (7, "storage", 0, 0, 24)]
    assert any("2024-01-01 to 2024-06-30, 2024-07-02 to 2024-12-31" in text for text in one_day.warnings)
    for period in ("day", "season", "year"):
        assert one_day.table(f"forced_outage_rates_by_{period}", 2024)["rate"].to_list() == approx([170 / 9600, 0])


def test_natures_share_a_capped_hour_in_proportion(one_day):
    table = one_day.table("forced_outage_rates_by_nature", 2024)
    mwh = {"AMBIENT_DUE_TO_TEMP": 30, "PLANT_TROUBLE": 75 + 10, "TRANSMISSION_INDUCED": 25 + 30}
    assert table.select("nature_of_work", "rate", "share").rows() == [
        (nature, approx(part / 9600), approx(part / 170)) for nature, part in mwh.items()
    ]


def test_a_single_hour_has_no_standard_deviation(one_day):
    assert one_day.table("forced_outage_rates_by_hour", 2024)["std_rate"].is_null().all()


def test_rates_by_hour_ending_across_the_autumn_clock_change(study):
    fleet(study, "[[2024-11-02, 2024-11-04]]", "1,B,forced,PLANT_TROUBLE,2024-11-03 00:00,2024-11-04 00:00,120")
    table = study.table("forced_outage_rates_by_hour", 2024).filter(fuel="gas").drop("year", "fuel")
    assert table.row(19) == approx((20, 0.1, 0.03**0.5, 0, 0.3, 3))
    assert table.row(24) == (25, 0.3, None, 0.3, 0.3, 1)
    assert study.table("forced_outage_rates", 2024).row(0)[3:7] == approx((0.3 * 25 / 73, 0.1, 73, 3))


def test_the_fleet_is_what_is_in_service_each_day(study):
    fleet(study, "[[2024-07-01, 2024-07-02]]", "1,A,forced,PLANT_TROUBLE,2024-06-01,2024-08-01,100")
    resources = """
        resource_id,fuel,pmax_mw,cod,effective_from,use_limited
        A,gas,100,,,yes
        A,gas,80,,2024-07-02,yes
        B,gas,300,2024-07-02,,no
    """
    study.feed("resources", resources)
    assert study.table("forced_outage_rates", 2024)["rate"].to_list() == approx([180 / 480])
    assert study.table("use_limited_shares", 2024).rows() == [(2024, 7, 240, 90, 0.375, 48)]


def test_days_on_which_a_resource_is_not_eligible_are_left_out(study):
    fleet(study, "[[2024-07-01, 2024-07-02]]", "1,A,forced,PLANT_TROUBLE,2024-06-01,2024-08-01,100")
    study.feed("corrections", "resource_id,effective_from,ra_eligible,reason\nA,2024-07-02,no,In reserve")
    assert study.table("forced_outage_rates_by_day", 2024).filter(fuel="gas")["rate"].to_list() == [0.25, 0]
    assert study.table("forced_outage_rates_by_nature", 2024)["rate"].to_list() == approx([100 / 700])
    assert study.table("use_limited_shares", 2024)["gas_mw"].item() == 350


def test_seasons_run_from_november_to_april_and_three_years_pool_their_hours(study):
    """Six days are covered, of which the first and the last lie outside the assessment years 2022 to 2024."""
    days = {"2021-10-31": 100, "2021-11-01": 40, "2023-12-15": 80, "2024-01-15": 0, "2024-07-01": 20, "2024-11-01": 100}
    outages = [f"{day},A,forced,PLANT_TROUBLE,{day} 08:00,{day} 20:00,{mw}" for day, mw in days.items()]
    fleet(study, f"[{', '.join(f'[{day}, {day}]' for day in days)}]", *outages)
    seasons = study.table("forced_outage_rates_by_assessment_year", 2024).filter(fuel="gas")
    assert seasons["assessment_year", "season", "hours", "rate", "rate_he20"].rows() == [
        (2022, "off_peak", 24, 0.05, 0.1),
        (2024, "off_peak", 48, 0.05, 0.1),
        (2024, "peak", 24, 0.025, 0.05),
    ]
    pooled = study.table("forced_outage_rates_pooled", 2024).filter(fuel="gas", season="all")
    assert pooled["first_assessment_year", "hours", "rate", "rate_he20"].row(0) == approx(
        (2022, 96, 70 / 1600, 140 / 1600)
    )


def test_a_fleet_that_does_not_say_what_is_use_limited_has_no_share(one_day):
    assert one_day.table("use_limited_shares", 2024).rows() == [(2024, 7, 400, None, None, 24)]


def test_a_year_without_records_is_left_out_or_refused(one_day):
    left_out = products()["outage-stats"].left_out
    with one_day.build(2024) as covered, one_day.build(2026) as bare:
        assert left_out(covered) is None
        assert "no day of 2026" in left_out(bare)
    with pytest.raises(FirmcapError, match="no day of 2026: they cover 2024-07-01"):
        one_day.table("forced_outage_rates", 2026)


def test_a_project_without_outage_files_is_told_where_they_go(study):
    study.settings('extends = "cpuc-qc-2010"').feed("resources", "resource_id,fuel,pmax_mw\nA,gas,100")
    with pytest.raises(FirmcapError, match="inputs/outages/"):
        study.table("forced_outage_rates", 2024)


@pytest.mark.parametrize("seed", range(2))
def test_random_outages_agree_with_a_count_by_the_minute(study, seed):
    rng, midnight = random.Random(seed), datetime(2024, 7, 1)
    lines, minutes = [], defaultdict(float)
    for number in range(40):
        resource, kind = rng.choice("AB"), rng.choice(["forced", "urgent", "planned"])
        nature = rng.choice(["PLANT_TROUBLE", "RAMP_RATE", "UNIT_TESTING"])
        start, length, mw = rng.randrange(-200, 2880), rng.randint(1, 400), rng.randint(1, 90)
        times = (f"{midnight + timedelta(minutes=m):%F %H:%M}" for m in (start, start + length))
        lines.append(f"{number},{resource},{kind},{nature},{','.join(times)},{mw}")
        for minute in range(start, start + length):
            minutes[resource, minute] += mw * (kind != "planned")
    mwh = sum(
        min(pmax, max(minutes[resource, 60 * hour + m] for m in range(60)))
        for resource, pmax in (("A", 100), ("B", 300))
        for hour in range(48)
    )
    fleet(study, "[[2024-07-01, 2024-07-02]]", *lines)
    assert study.table("forced_outage_rates", 2024)["rate"][0] == approx(mwh / 400 / 48)
    assert study.table("forced_outage_rates_by_nature", 2024)["rate"].sum() == approx(mwh / 400 / 48)


@pytest.mark.slow
def test_the_real_gas_fleet_of_2024(shared, tmp_path_factory):
    study = real_fleet(shared, tmp_path_factory)
    gas = study.table("forced_outage_rates_by_year", 2024).filter(fuel="gas")
    assert (round(gas["rate"].item(), 3), gas["hours"].item()) == (0.083, 365 * 24)
    natures = study.table("forced_outage_rates_by_nature", 2024)
    parts = natures.group_by("month", "fuel").agg(pl.sum("share"), parts=pl.sum("rate"))
    totals = study.table("forced_outage_rates", 2024).filter(pl.col("rate") > 0)
    both = totals.join(parts, on=["month", "fuel"], how="left")
    assert both["parts"].to_list() == approx(both["rate"].to_list())
    assert both["share"].to_list() == approx([1] * both.height)
