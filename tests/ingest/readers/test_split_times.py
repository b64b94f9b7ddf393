"""A date in one column and its time in another."""

import re
from datetime import date, time

import polars as pl
import pytest

from tests.ingest.readers.kit import corrections, put, refusal, styled, utc

OTHERS = "outage_id,resource_id,outage_type,nature_of_work,curtailment_mw"
SIXTEEN_HOURS = [(utc(2024, 7, 2, 0), utc(2024, 7, 2, 16))]


def outages(study, header, *rows):
    lines = [f"{OTHERS},{header}", *(f"{n},A,forced,PLANT_TROUBLE,5,{row}" for n, row in enumerate(rows))]
    return study.feed("outages", "\n".join(lines)).table("outages").select("start", "end").rows()


def test_an_outage_in_halves(study):
    forms = [
        ("start,start time,end,end time", "7/1/2024, 17:00, 7/2/2024, 09:00"),
        ("Start Time,End Time,Start Date,End Date", "5:00 PM,9 AM,2024-07-01,2024-07-02"),
        (
            "CURTAILMENT START DATE,CURTAILMENT START TIME,CURTAILMENT END DATE,CURTAILMENT END TIME",
            "45474,1700,45475,900",
        ),
        ("start,time,end,time", "7/1/2024,17:00,7/2/2024,09:00"),
        ("start,,end,", "7/1/2024,17:00,7/2/2024,09:00"),
        ("start,start hour,end,end hour", "7/1/2024 0:00,17:00:00,7/2/2024 0:00,0.375"),
        ("start,start time (UTC),end,end time (UTC)", "7/1/2024,24:00,7/2/2024,16:00"),
        ("start,start_time,end,end_time", "7/1/2024,7/1/2024 17:00,7/2/2024,2024-07-02T09:00"),
        ("start,start_hour,end,end_hour", "7/1/2024 17:00,18,7/2/2024 09:00,10"),
        ("start,start time,end,end time", "7/1/2024 17:00,17:00,7/2/2024 09:00,"),
    ]
    for n, (header, row) in enumerate(forms):
        study.feed("outages", f"{OTHERS},{header}\n{n},R{n},forced,PLANT_TROUBLE,5,{row}", f"{n}.csv")
    assert study.table("outages").sort("outage_id").select("start", "end").rows() == SIXTEEN_HOURS * len(forms)
    # One file is in UTC, so the others' zone is worth a word.
    assert ["times without an offset" in warning for warning in study.warnings] == [True]


def test_the_correction_is_noted_only_where_rows_change_and_survives_the_cache(study):
    outages(study, "start,start time,end,end time", "7/1/2024,00:00,7/2/2024 09:00,09:00")
    assert corrections(study, "outages") == []
    outages(study, "start,start time,end,end time", "7/1/2024,17:00,7/2/2024,09:00")
    study.feed("outages", f"{OTHERS},start,end\n9,B,forced,ICCP,1,7/1/2024,7/2/2024", "more.csv")
    assert "read as one time" in corrections(study, "outages")[0]


def test_an_end_date_without_its_time_is_not_still_out(study):
    rows = outages(study, "start date,start time,end date,end time", "7/1/2024,17:00,7/3/2024,", "7/1/2024,17:00,,")
    assert [end for _, end in rows] == [utc(2024, 7, 3, 7), None]
    assert "(line 2): end has a date and no time" in study.warnings[0]


@pytest.mark.parametrize(
    "row", ["7/1/2024,17:00,,09:00", "7/1/2024,17:00,7/2/2024,noonish", "7/1/2024,17:00,7/2/2024,9"]
)
def test_half_a_time_is_refused(study, row):
    study.feed("outages", f"{OTHERS},start,start time,end,end time\n1,A,forced,ICCP,5,{row}")
    assert "line 2, column end + end time (end)" in refusal(study, "outages")


def test_times_that_cannot_be_paired_are_named(study):
    outages(study, "start,end,Off at", "7/1/2024,7/2/2024,17:00")
    assert "('Off at'): a column of clock times is not read" in study.warnings[0]
    rows = outages(
        study, "start,start time,end", "2024-07-02T00:30Z,17:30,", "2024-07-02T00:00Z,17:00,", "7/1/2024,18:00,"
    )
    assert [start for start, _ in rows] == [utc(2024, 7, 2, 0, 30), utc(2024, 7, 2), utc(2024, 7, 2, 1)]
    assert "start has times of its own, which differ" in study.warnings[0]


def test_unread_columns_that_change_a_time_or_a_row_are_named(study):
    files = {
        "AM and PM": ("start,start time,AM/PM,end", "7/1/2024,05:00,PM,"),
        "zones": ("start,start_tz,end", "7/1/2024 17:00,UTC,"),
        "clock times": ("start,Start HE,end", "7/1/2024,17,"),
        "statuses": ("start,end,Outage State", "7/1/2024,,Cancelled"),
        "sound": ("start,zone,Start HE,end", "7/1/2024 17:00,PDT,18,"),
        "sound too": ("start (UTC),zone,end (UTC)", "7/1/2024 17:00,UTC,"),
    }
    for name, (header, row) in files.items():
        study.feed("outages", f"{OTHERS},{header}\n{name},{name},forced,ICCP,5,{row}", f"{name}.csv")
    study.table("outages")
    found = [re.match(r"inputs/outages/(.*?)\.csv \('[^']*'\): a column of (.*?) is not", w) for w in study.warnings]
    assert sorted(match.groups() for match in found if match) == [(name, name) for name in sorted([*files][:4])]


def test_days_under_interval_start_take_their_hours_ending(study):
    study.feed("critical_hours", "interval_start,HE\n2024-07-01,19", "a.csv")
    study.feed("critical_hours", "interval_start,HE\n2024-07-05T00:00Z,18", "c.csv")
    rows = [["interval_start", "HE"], [date(2024, 7, 2), 19], [date(2024, 7, 2), 20]]
    put(study, "critical_hours", "b.xlsx", styled(rows))
    starts = [utc(2024, 7, 2, 1), utc(2024, 7, 3, 1), utc(2024, 7, 3, 2), utc(2024, 7, 5)]
    assert study.table("critical_hours")["interval_start"].sort().to_list() == starts


def test_a_cut_may_have_one_date_for_both_times(study):
    study.feed("transmission_cuts", "resource_id,date,start time,end time,cut_mw,firm\nA,7/1/2024,17:00,24:00,5,no")
    assert study.table("transmission_cuts").select("start", "end").rows() == [(utc(2024, 7, 2), utc(2024, 7, 2, 7))]


def test_a_meter_in_halves(study):
    starts = ("Date,Time", "interval_start,time", "trade_date,interval_start", "date,start time")
    forms = dict.fromkeys((*starts, "Interval Start Date,Interval Start Time"), 17) | {"date,end time": 18}
    for n, (header, first) in enumerate(forms.items()):
        rows = f"R{n},7/1/2024,{first}:00,1\nR{n},7/1/2024,{first + 1}:00,2"
        study.feed("meter", f"resource_id,{header},mwh\n{rows}", f"{n}.csv")
    found = study.table("meter").sort("resource_id", "interval_start")[:, 1:3].rows()
    assert found == [(utc(2024, 7, 2, 0), 1), (utc(2024, 7, 2, 1), 2)] * len(forms)


def test_times_that_run_to_24_are_doubted_as_starts(study):
    study.feed("reserves", "date,time,reg_up_mw,spin_mw,non_spin_mw\n7/1/2024,23:00,1,1,1\n7/1/2024,24:00,1,1,1")
    study.table("reserves")
    assert 'set stamps = "end"' in study.warnings[0]


@pytest.mark.parametrize("date_1904", [False, True])
def test_date_and_time_cells(study, date_1904):
    rows = [["date", "time", "load_mw"], [date(2024, 7, 1), time(0), 1], [date(2024, 7, 1), time(17, 5), 2]]
    put(study, "system_load", "a.xlsx", styled(rows, date_1904=date_1904))
    study.feed("load_forecast", pl.DataFrame(rows[1:], rows[0], orient="row"), "a.parquet")
    for feed in ("system_load", "load_forecast"):
        assert study.table(feed)["interval_start"].to_list() == [utc(2024, 7, 1, 7), utc(2024, 7, 2, 0, 5)]


def test_times_that_stand_before_their_dates(study):
    header = "outage_id,resource_id,outage_type,nature_of_work,time,start,time,end,curtailment_mw"
    table = study.feed("outages", f"{header}\n1,A,forced,,17:00,7/14/2024,9:00,7/15/2024,5").table("outages")
    assert (table["start", "end"].rows(), study.warnings) == ([(utc(2024, 7, 15), utc(2024, 7, 15, 16))], [])


def test_a_refusal_quotes_a_time_cell_as_the_sheet_shows_it(study):
    rows = [["lse", "year", "month", "hour_ending", "load_mw"], ["A", 2026, 7, time(0), 5]]
    put(study, "lse_forecast", "a.xlsx", styled(rows))
    assert "'00:00:00' must be at least 1" in refusal(study, "lse_forecast")
