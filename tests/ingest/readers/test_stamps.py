from datetime import date, datetime, timedelta

import polars as pl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from firmcap.pipeline.core.clock.stamps import month_span, stamp, stamps

FIVE_PM = datetime(2024, 6, 1, 17)
FORMS = [
    "%Y-%m-%d %H:%M", "%Y-%m-%dT%H:%M:%S", "%m/%d/%Y %H:%M", "%-m/%-d/%y %-H:%M", "%-m/%-d/%Y %-I:%M:%S %p",
    "%d-%b-%Y %H:%M", "%B %-d, %Y %-I:%M%p", "%d.%m.%Y %H:%M", "%Y%m%dT%H%M", "%Y/%m/%d %H:%M:%S.000",
]  # fmt: skip


@pytest.mark.parametrize(
    ("text", "wall", "offset"),
    [
        ("2024-06-01T17:00:00-07:00", FIVE_PM, -420),
        ("2024-06-01 17:00+0530", FIVE_PM, 330),
        ("2024-06-01 17:00:00+00", FIVE_PM, 0),
        ("2024-06-01T17:00:00.000Z", FIVE_PM, 0),
        ("6/1/2024 5 PM PDT", FIVE_PM, -420),
        ("Saturday, June 1, 2024 5:00 p.m.", FIVE_PM, None),
        ("5/31/2024 24:00", datetime(2024, 6, 1), None),
        ("6/1/2024 12:00 AM", datetime(2024, 6, 1), None),
        ("45444.70833", FIVE_PM, None),
        ("45444,5", datetime(2024, 6, 1, 12), None),
        ("20240601", datetime(2024, 6, 1), None),
    ],
)
def test_a_time_is_read_as_written(text, wall, offset):
    assert stamp(text) == (wall, offset)
    assert stamps(pl.Series([text, None])).rows() == [(wall, offset), (None, None)]


@pytest.mark.parametrize(
    "text", ["2024-02-30", "13/01/2024", "2024-06-01 24:30", "6/1/2024 13:00 PM", "2024", "17:00", "6/1/2024 7"]
)
def test_what_is_no_time_is_not_guessed(text):
    assert stamps(pl.Series(["6/1/2024", text]))["wall"].to_list() == [datetime(2024, 6, 1), None]


def test_the_day_comes_first_only_when_that_is_said():
    assert stamps(pl.Series(["01/02/2024", "1/2/24"]))["wall"].dt.month().to_list() == [1, 1]
    assert stamps(pl.Series(["01/02/2024", "1/2/24"]), day_first=True)["wall"].dt.month().to_list() == [2, 2]


@pytest.mark.parametrize("text", ["2024-02", "2/2024", "Feb-24", "February 2024", "2/1/2024", "202402"])
def test_a_month_has_its_first_and_last_day(text):
    assert [day.date() for day in month_span(text)] == [date(2024, 2, 1), date(2024, 2, 29)]


@given(st.lists(st.tuples(st.integers(0, 25_000_000), st.sampled_from(FORMS)), min_size=1, max_size=8))
def test_any_mix_of_forms_in_a_column_gives_the_times_back(written):
    times = [datetime(2000, 1, 1) + timedelta(minutes=minutes) for minutes, _ in written]
    texts = [time.strftime(form) for time, (_, form) in zip(times, written, strict=True)]
    assert stamps(pl.Series(texts))["wall"].to_list() == times


def test_long_runs_of_one_stamp_keep_their_rows():
    texts = ["2024-07-01T10:00Z"] * 1_500 + [None] * 700 + ["no time"] + ["7/2/2024 5 PM"] * 2
    expected = [(datetime(2024, 7, 1, 10), 0)] * 1_500 + [(None, None)] * 701 + [(datetime(2024, 7, 2, 17), None)] * 2
    assert stamps(pl.Series(texts)).rows() == expected
