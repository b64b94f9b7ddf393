"""Dates like 01/02/2024 are read as the file shows them, and else month first with a word about it."""

from datetime import date, datetime

import pytest

from firmcap.pipeline.ingest.readers.formats import text
from tests.ingest.readers.kit import OUTAGES, put, refusal, report, utc, workbook

FLEET = "resource_id,fuel,pmax_mw,cod"
LOAD = "lse,interval_start,load_mw"


def fleet(*days):
    return "\n".join([FLEET, *(f"R{day},gas,5,{day}" for day in days)])


def load(*days):
    return "\n".join([LOAD, *(f"A,{day}/2024 08:00,5" for day in days)])


def doubts(study, feed):
    study.table(feed)
    return [warning for warning in study.warnings if "day_first" in warning]


def test_dates_that_are_possible_only_day_first_are_read_so(study):
    study.feed("resources", fleet("01/06/2004", "25-12-10", "13/1/99"))
    assert study.table("resources")["cod"].to_list() == [date(2004, 6, 1), date(2010, 12, 25), date(1999, 1, 13)]
    assert "(line 3: '25-12-10' is 25 December): the dates are possible only" in doubts(study, "resources")[0]
    study.settings('[[inputs.files]]\npath = "resources"\nday_first = false')
    assert "is not a date with the month first" in refusal(study, "resources")


def test_one_column_settles_the_others_and_a_split_time(study):
    header = OUTAGES.replace("start,end", "start,start time,end").split(",")
    put(study, "outages", "a.xlsx", workbook(a=[header, [1, "A", "forced", "", "12/7/2024", "17:00", "13/7/2024", 5]]))
    assert study.table("outages")["start", "end"].rows() == [(utc(2024, 7, 13), utc(2024, 7, 13, 7))]


def test_an_ems_file_saved_day_first(study):
    study.feed("system_load", "Date,HR,CAISO\n12/07/2024,24,20000\n13/07/2024,1,20001")
    assert study.table("system_load")["interval_start"].to_list() == [utc(2024, 7, 13, 6), utc(2024, 7, 13, 7)]


@pytest.mark.parametrize("other", ["12/25/2010", datetime(2004, 1, 6)], ids=["month first", "turned by a spreadsheet"])
def test_a_day_first_date_among_others_is_refused(study, other):
    rows = [FLEET.split(","), ["A", "gas", 5, other], ["B", "gas", 5, "25/12/2010"]]
    put(study, "resources", "a.xlsx", workbook(a=rows))
    assert "line 3, column cod: '25/12/2010' is not a date with the month first" in refusal(study, "resources")


@pytest.mark.parametrize(
    ("feed", "rows"),
    [
        ("resources", fleet("03/06/2004", "13/01/2024")),
        ("resources", fleet("06/01/2004", "09/01/2020", "13/01/2024", "14/01/2024")),
        ("lse_load", load("06/01", "06/02", "13/06", "14/06")),
    ],
)
def test_a_slip_in_a_us_file_turns_no_other_date_round(study, feed, rows):
    assert "is not a date with the month first" in refusal(study.feed(feed, rows), feed)


def sheets(study, first, second):
    tables = ([line.split(",") for line in load(*days).splitlines()] for days in (first, second))
    put(study, "lse_load", "a.xlsx", workbook(**dict(zip("ab", tables, strict=True))))
    return study


def test_a_workbook_is_never_read_in_two_orders(study):
    day_first, us = ("13/07", "14/07"), ("06/01", "06/02")
    assert "a.xlsx[b]: its dates seem to have the month first" in refusal(sheets(study, day_first, us), "lse_load")
    assert "'13/07/2024 08:00' is not a date with the month" in refusal(sheets(study, us, day_first), "lse_load")
    starts = sheets(study, day_first, ("01/08", "02/08")).table("lse_load")["interval_start"].sort()
    assert starts.to_list()[2:] == [utc(2024, 8, 1, 15), utc(2024, 8, 2, 15)]


def test_a_long_file_is_never_read_in_two_orders(study, monkeypatch):
    rows = [f"L{n},{day}/07/2024 08:00,5" for day in ("12", "13") for n in range(4_000 if day == "12" else 200)]
    monkeypatch.setattr(text, "BLOCK_BYTES", 40_000)
    assert "day_first = true" in refusal(study.feed("lse_load", "\n".join([LOAD, *rows])), "lse_load")


def test_open_dates_are_month_first_and_say_so_until_the_settings_do(study):
    study.feed("resources", fleet("03/06/2004"))
    assert study.table("resources")["cod"].to_list() == [date(2004, 3, 6)]
    assert "(line 2: '03/06/2004' is 6 March, not 3 June)" in doubts(study, "resources")[0]
    for setting, day in (("false", date(2004, 3, 6)), ("true", date(2004, 6, 3))):
        study.settings(f'[[inputs.files]]\npath = "resources"\nday_first = {setting}')
        assert (study.table("resources")["cod"].to_list(), study.warnings) == ([day], [])


@pytest.mark.parametrize(
    ("feed", "files", "warned"),
    [
        ("resources", {"a.csv": fleet("03/06/2004", "6/13/2004")}, False),
        ("resources", {"a.csv": fleet("03/03/2004", "3.6.2004")}, False),
        ("resources", {"a.csv": fleet("06/01/2004", "09/01/2020")}, False),
        ("resources", {"a.csv": fleet("03/06/2004"), "b.csv": fleet("6/13/2004")}, False),
        ("resources", {"a.csv": fleet("01/06/2004"), "b.csv": fleet("6/13/2004")}, True),
        ("resources", {"a.csv": fleet("3/6/04"), "b.csv": fleet("6/13/04"), "c.csv": fleet("13/6/04")}, True),
        ("lse_load", {"a.csv": load("06/01", "06/02")}, False),
        ("lse_load", {"a.csv": load("01/06", "02/06", "03/06")}, True),
        ("lse_load", {"2024-06.csv": load("06/02")}, False),
        ("lse_load", {"june/a.csv": load("02/06"), "b.csv": load("6/13")}, True),
        ("outages", {"a.csv": f"{OUTAGES}\n1,A,forced,,7/2/2024,8/1/2024,5"}, False),
        ("outages", {"a.csv": f"{OUTAGES}\n1,A,forced,,7/1/2024 17:00,7/2/2024 9:00,5"}, False),
        ("outages", {"a.csv": f"{OUTAGES}\n1,A,forced,,1/7/2024 17:00,2/7/2024 9:00,5"}, True),
        ("outages", {"a.csv": f"{OUTAGES}\n1,A,forced,,1/7/2024,1/8/2024,5"}, True),
        ("outages", {"a.xlsx": report("4/6/2025", [1, "", None, "A", "FORCED", "", "4/5/2025", None, 5])}, False),
        ("system_load", {"a.csv": "Date,HR,CAISO\n7/2/2024,1,20000"}, False),
    ],
)
def test_what_settles_the_order(study, feed, files, warned):
    for name, rows in files.items():
        put(study, feed, name, rows + "\n" if isinstance(rows, str) else rows)
    assumed = [warning for warning in doubts(study, feed) if "the month is assumed" in warning]
    assert [text.split()[0] for text in assumed] == [f"inputs/{feed}/{next(iter(files))}"] * warned
