"""Files that could pass for something else: each gives the right value, a warning or a refusal."""

import io
from datetime import date, datetime

import polars as pl
import pytest
import xlsxwriter

from tests.ingest.readers.kit import put, refusal, utc, workbook, zipped

END_LAST = ["outage_id", "resource_id", "outage_type", "nature_of_work", "start", "curtailment_mw", "end"]
LOAD = "interval_start,load_mw,wind_mw,solar_mw\n2024-06-01 08:00,25000,4,3\n"


def settings(study, feed, lines):
    return study.settings(f'[[inputs.files]]\npath = "{feed}"\n{lines}')


@pytest.mark.parametrize(("result", "named"), [("#N/A", "#N/A"), ("", "#FORMULA_WITHOUT_RESULT!")])
def test_a_formula_that_gives_no_end_is_not_an_outage_without_one(study, result, named):
    data = io.BytesIO()
    with xlsxwriter.Workbook(data, {"default_date_format": "m/d/yyyy h:mm"}) as book:
        sheet = book.add_worksheet()
        sheet.write_formula("A1", '=""', None, "")
        sheet.write_row("B3", END_LAST)
        sheet.write_row("B4", [1, "A", "forced", "PLANT_TROUBLE", datetime(2024, 6, 1, 8), 5])
        sheet.write_formula("H4", "=F4+1", None, result)
    put(study, "outages", "a.xlsx", data.getvalue())
    assert f"line 4, column end: '{named}'" in refusal(study, "outages")


def test_a_file_that_stops_in_the_middle_of_a_row_is_refused(study):
    put(study, "system_load", "a.csv", f"{LOAD}2024-06-01 09:00,25")
    assert "a.csv, line 3: the file ends in the middle of the row" in refusal(study, "system_load")


@pytest.mark.parametrize(
    ("last", "loads"),
    [
        ("2024-06-01 09:00,25\n", [25000, 25]),
        ("2024-06-01 09:00,25,,", [25000, 25]),
        ("Total,25000", [25000]),
        ("Source: our own records, unchecked", [25000]),
    ],
)
def test_a_last_line_may_be_short_or_lack_its_line_break(study, last, loads):
    put(study, "system_load", "a.csv", LOAD + last)
    assert study.table("system_load")["load_mw"].to_list() == loads


@pytest.mark.parametrize(
    ("start", "end"),
    [
        ("6/1/2024 0:00", "6/30/2024 24:00"),
        ("5/31/2024 24:00", "6/30/2024 23:59"),
        ("2024-06-01T07:00:00Z", "2024-07-01T06:59:59Z"),
        ("2024-06-01T07:00:00Z", "2024-07-01T07:00:00Z"),
        ("2024-06-01T00:00:00Z", "2024-06-30T00:00:00Z"),
        ("2024-06-01T00:00:00-07:00", "2024-06-30T23:59:59-08:00"),
    ],
)
def test_a_showing_for_june_does_not_reach_into_july(study, start, end):
    study.feed("showings", f"resource_id,start_date,end_date,shown_mw\nA,{start},{end},5\nB,2024-06-01,9999-12-31,5")
    shown = study.table("showings").select("start_date", "end_date")
    assert shown.rows() == [(date(2024, 6, 1), date(2024, 6, 30)), (date(2024, 6, 1), date(9999, 12, 31))]


def test_a_trade_date_stamped_24_00_is_its_own_day(study):
    study.feed("lse_load", "lse,trade_date,hour_ending,load_mw\nA,6/1/2024 24:00,24,5")
    assert study.table("lse_load")["interval_start"].to_list() == [utc(2024, 6, 2, 6)]


def test_each_column_of_times_may_say_that_it_is_in_utc(study):
    settings(study, "transmission_cuts", 'columns = { start = "From (UTC)" }')
    study.feed("transmission_cuts", "resource_id,From (UTC),end,cut_mw,firm\nA,2024-06-01 08:00,2024-06-01 08:00,5,no")
    assert study.table("transmission_cuts").select("start", "end").row(0) == (utc(2024, 6, 1, 8), utc(2024, 6, 1, 15))


def test_a_header_in_another_unit_needs_the_setting(study):
    columns = 'columns = { load_mw = "Load (kW)" }'
    settings(study, "lse_load", columns).feed("lse_load", "lse,interval_start,Load (kW)\nA,2024-06-01 08:00,4000")
    assert 'unit = "kW"' in refusal(study, "lse_load")
    assert settings(study, "lse_load", f'{columns}\nunit = "kW"').table("lse_load")["load_mw"].to_list() == [4]


def test_a_decimal_comma_in_the_settings_leaves_a_sheets_numbers_alone(study):
    rows = [["resource_id", "fuel", "pmax_mw"], ["A", "gas", 1.125], ["B", "gas", "2,5"], ["C", "gas", "2.000"]]
    put(settings(study, "resources", 'decimal = ","'), "resources", "a.xlsx", workbook(fleet=rows))
    assert study.table("resources")["pmax_mw"].to_list() == [1.125, 2.5, 2000]


def test_a_misspelt_optional_column_is_pointed_out(study):
    study.feed("resources", "resource_id,fuel,pmax_mw,deliverabilty,owner\nA,gas,1,energy_only,Z").table("resources")
    [warning] = study.warnings
    assert "'deliverabilty' for deliverability" in warning


def test_a_month_whose_column_is_not_found_is_named(study):
    months = "JAN,FEB (MW),MAR,APR,MAY,JUN,JUL,AUG,SEP,OCT,NOV,DEC"
    study.feed("declared_qc", f"resource_id,year,{months}\nA,2024{',1' * 12}")
    assert study.table("declared_qc").filter(pl.col("month") == 2).is_empty()
    assert study.warnings == ["inputs/declared_qc/data.csv (February): a month without a column declares no value."]


def test_two_days_of_todays_outlook_in_one_file_are_refused(study):
    study.feed("system_load", "Demand 06/01/2024,0:00,0:05\nDemand,1,2\nDemand 06/02/2024,0:00,0:05\nDemand,4,5")
    assert "line 2 and line 4: two rows stand for 'Demand'" in refusal(study, "system_load")


def test_a_bad_cell_hides_no_conflict(study):
    study.feed("resources", "resource_id,fuel,pmax_mw\nA,gas,1\nB,gas,lots\nA,gas,2\nB,gas,3")
    message = refusal(study, "resources")
    assert "has 2 problems" in message
    assert "line 3, column pmax_mw: 'lots'" in message
    assert "line 2 and line 4, column pmax_mw" in message


def test_a_flex_category_may_be_written_as_a_float(study):
    header = "resource_id,start_date,end_date,Flex RA (MW),Flex Category"
    study.feed("showings", f"{header}\nA,2024-06-01,2024-06-30,5,2.0")
    assert study.table("showings")["product"].to_list() == ["flex2"]


def test_a_new_setting_reaches_the_members_of_a_zip_of_any_name(study):
    put(study, "lse_load", "download", zipped({"a.csv": "lse,interval_start,load_mw\nA,2024-06-01 08:00,4000\n"}))
    assert study.table("lse_load")["load_mw"].to_list() == [4000]
    assert settings(study, "lse_load/*.csv", 'unit = "kW"').table("lse_load")["load_mw"].to_list() == [4]
