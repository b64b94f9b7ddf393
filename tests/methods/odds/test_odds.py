"""The odds of a tight hour, and the cost of a day out."""

from datetime import date

import polars as pl
import pytest

from firmcap.pipeline.core.clock import calendar
from tests.kit import sql_on
from tests.methods.odds.world import EVENING, project


def odds_of(usable, assessed):
    hours = calendar.hours(date(2023, 11, 1), date(2024, 10, 31)).with_columns(usable=usable)
    sql = sql_on(system_hours=hours, assessment_hours=hours.filter("usable", assessed), months=calendar.months(2026))
    rows = sql.select("odds/tight_hour_odds", year=2026, share=0.2).pl()
    return {(row["month"], row["hour_ending"]): row for row in rows.to_dicts()}


def test_evenings_have_odds_of_1_and_a_day_costs_its_part_of_the_season(tmp_path):
    study = project(tmp_path)
    odds = study.table("tight_hour_odds")
    assert odds.height == 12 * 24
    assert odds["odds"].to_list() == odds.select(EVENING.cast(float)).to_series().to_list()
    days = [184 if 5 <= month <= 10 else 181 for month in range(1, 13)]
    assert study.table("day_out_costs")["factor_lost"].to_list() == pytest.approx([1 / n for n in days])


def test_the_repeated_hour_counts_as_hour_2_and_unusable_hours_not_at_all():
    day = pl.col("trade_date").dt.day()
    odds = odds_of((pl.col("month") != 8) | (day <= 10), (pl.col("hour_ending") == 25) | (day <= 4))
    assert (odds[11, 2]["usable_hours"], odds[11, 2]["odds"]) == (31, pytest.approx(5 / 31))
    assert (odds[3, 3]["odds"], odds[8, 19]["odds"]) == pytest.approx((4 / 30, 4 / 10))


def test_a_month_without_records_has_no_odds_and_assumes_its_seasons():
    odds = odds_of(pl.col("month").is_in([1, 2]), EVENING & (pl.col("month") == 1))
    assert [odds[12, 19]["odds"], odds[8, 19]["odds"]] == [None, None]
    assert [odds[key]["assumed_odds"] for key in ((12, 19), (12, 3), (2, 19), (8, 3))] == [31 / 60, 0, 0, 0.2]
