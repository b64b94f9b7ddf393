from datetime import date

import pytest

from firmcap.pipeline.core.clock import calendar


def test_the_spring_day_has_no_hour_ending_3():
    assert calendar.hours(date(2024, 3, 10), date(2024, 3, 10))["hour_ending"].to_list() == [1, 2, *range(4, 25)]


def test_the_autumn_days_repeated_hour_ends_at_25():
    assert calendar.hours(date(2024, 11, 3), date(2024, 11, 3))["hour_ending"].to_list() == [1, 2, 25, *range(3, 25)]


def test_november_opens_the_next_assessment_year():
    days = calendar.hours(date(2023, 10, 31), date(2023, 11, 1)).unique("trade_date", maintain_order=True)
    assert days.select("assessment_year", "season").rows() == [(2023, "peak"), (2024, "off_peak")]


@pytest.mark.parametrize(
    ("day", "first"),
    [("2017-04-01", 14), ("2017-11-01", 17), ("2018-07-01", 17), ("2021-04-01", 17), ("2022-03-01", 18),
     ("2025-12-01", 17), ("2026-01-01", 18), ("2026-06-01", 17)],
)  # fmt: skip
def test_availability_assessment_hours_by_year(study, day, first):
    with study.build() as build:
        windows = build.rule("aah.windows")
    hours = calendar.hours(date.fromisoformat(day), date.fromisoformat(day)).filter(calendar.in_windows(windows))
    assert hours["hour_ending"].to_list() == list(range(first, first + 5))
