"""What is left out or replaced is named, and following the advice mends it."""

from datetime import date

import polars as pl
import pytest

from firmcap.pipeline.app.check import inspect
from firmcap.pipeline.ingest.readers import fast_parquet
from tests.ingest.readers.kit import OUTAGES, put, refusal, utc, workbook

FLEET = "resource_id,fuel,pmax_mw"
SHOWN = "resource_id,start_date,end_date,shown_mw"
ROW = ["1", "A", "forced", "ICCP", "2024-06-01", "2024-06-02", "5"]


def test_each_near_header_is_read_or_warned_of_and_check_lists_the_unread(study):
    header = f"{FLEET},online_date,retired,deliverabilty,POI Limit (MW),Owner"
    rows = study.feed("resources", f"{header}\nA,gas,100,2023-05-01,2025-12-31,energy_only,60,Z").table("resources")
    assert rows.select("cod", "poi_mw").rows() == [(date(2023, 5, 1), 60)]
    [warning] = study.warnings
    assert "'retired' for retired_on" in warning
    assert "'deliverabilty' for deliverability" in warning
    with study.build() as build:
        assert inspect(build).ignored == {"resources": ["Owner", "deliverabilty", "retired"]}


def test_a_parquet_file_that_is_stored_as_it_is_has_its_headers_checked_too(study, monkeypatch):
    monkeypatch.setattr(fast_parquet, "LEAST_ROWS", 1)
    rows = pl.DataFrame({"resource_id": "A", "interval_start": [utc(2024, 6, 1)], "bid_mw": 1.0, "markt": "DA"})
    study.feed("bids", rows, "a.parquet").table("bids")
    assert "'markt' for market" in study.warnings[0]
    with study.build() as build:
        assert inspect(build).ignored == {"bids": ["markt"]}


def test_the_units_of_an_aggregate_are_named(study):
    study.feed(
        "resources", "RESOURCE_ID,PARENT_RESOURCE_ID,NET_DEPENDABLE_CAPACITY,ENERGY_SOURCE\nP,P,82,WATER\nP1,P,82,"
    )
    assert study.table("resources")["resource_id"].to_list() == ["P"]
    assert "(line 3): the units of an aggregate" in study.warnings[0]


def test_hidden_and_incomplete_sheets_are_named(study):
    header = OUTAGES.split(",")
    sheets = {"Now": [header, ROW], "Old": [header, ROW], "Lists": [["x"]], "Odd": [[*header[:-1], "MW out"], ROW]}
    put(study, "outages", "a.xlsx", workbook(hidden=("Old", "Lists"), **sheets))
    assert study.table("outages").height == 1
    hidden, odd = study.warnings
    assert "a.xlsx ('Old'): a hidden sheet has the feed's columns" in hidden
    assert "a.xlsx ('Odd' lacks curtailment_mw)" in odd


def test_the_winning_file_and_what_it_changes_are_named(study):
    study.feed("resources", f"{FLEET},poi_mw\nA,gas,120,\nB,gas,200,150\nC,gas,1,", "fleet (1).csv")
    study.feed("resources", f"{FLEET}\nA,gas,100\nB,gas,200\nC,gas,1", "fleet.csv").table("resources")
    [warning] = study.warnings
    assert (
        "fleet (1).csv (inputs/resources/fleet.csv wins 3 rows and changes 2: "
        "line 2, 'A', pmax_mw 120 to 100; line 3, 'B', poi_mw 150 to blank)"
    ) in warning
    assert "whose path sorts later" in warning


def test_load_that_is_changed_is_told_from_load_that_is_repeated(study):
    for name, hour, mw in (("a", 0, 100), ("b", 1, 110)):
        study.feed("system_load", f"interval_start,load_mw,wind\n2024-06-01 0{hour}:00,{mw},7", f"{name}.csv")
    study.feed("system_load", "interval_start,load_mw\n2024-06-01 00:00,100\n2024-06-01 01:00,111", "c.csv")
    study.table("system_load")
    repeated, changed = study.warnings
    assert "a.csv (1 row, the same in inputs/system_load/c.csv)" in repeated
    assert "b.csv (inputs/system_load/c.csv wins 1 row and changes 1: line 2, load_mw 110 to 111)" in changed


@pytest.mark.parametrize(
    ("first", "second", "warned"), [("", "", 1), ("6/15/24", "6/15/24", 1), ("6/15/24", "6/14/24", 0)]
)
def test_an_outage_that_only_the_path_revises_is_named(study, first, second, warned):
    for name, end, day in (("log.csv", "2024-06-03 17:00", first), ("log_old.csv", "", second)):
        study.feed("outages", f"{OUTAGES},report_date\n7,A,forced,ICCP,2024-06-01,{end},5,{day}", name)
    assert study.table("outages").height == 2
    told = "log_old.csv wins 1 row and changes 1: line 2, 'A 7', end 2024-06-03 17:00-07:00 to blank"
    assert [told in warning for warning in study.warnings] == [True] * warned


def test_a_header_alone_says_none_without_a_warning_but_an_empty_file_does_not(study):
    assert study.feed("outages", OUTAGES, "none.csv").table("outages").is_empty()
    assert study.warnings == []
    put(study, "outages", "none.csv", "")
    study.table("outages")
    assert "no data" in study.warnings[0]


def test_showings_that_clash_are_pointed_to_the_column_that_is_not_read(study):
    study.feed("showings", f"{SHOWN},RA Type\nA,2024-06-01,2024-06-30,50,system\nA,2024-06-01,2024-06-30,20,flex1")
    assert "in product or lse, say so in a column of that name (not read: 'RA Type')" in refusal(study, "showings")
    study.feed("showings", SHOWN + "\nA,2024-06-01,2024-06-30,25" * 2).table("showings")
    assert "tell them apart by product or lse" in study.warnings[0]


def test_no_flex_category_is_guessed(study):
    said = refusal(study.feed("showings", f"{SHOWN},product\nA,2024-06-01,2024-06-30,5,Flexible"), "showings")
    assert "'Flexible' is not known. Write one of: system, local, flex1, flex2, flex3." in said


def test_a_value_in_the_skipped_hour_may_be_in_utc(study):
    said = refusal(study.feed("system_load", "interval_start,load_mw\n2024-03-10 02:00,5"), "system_load")
    study.settings(said[said.index("[[inputs.files]]") : said.index("If it is Pacific standard")])
    assert study.table("system_load")["interval_start"].to_list() == [utc(2024, 3, 10, 2)]


def test_the_advice_on_coverage_tells_where_the_last_outage_ends(study):
    rows = "1,A,forced,ICCP,2024-06-01,2024-07-01,5\n2,A,forced,ICCP,2024-06-08,9999-12-31,5"
    said = refusal(study.feed("outages", f"{OUTAGES}\n{rows}"), "covered_days")
    assert "start from 2024-06-01 to 2024-06-08, and the last to end runs to 2024-06-30." in said
    assert "outages = [[2024-06-01, 2024-06-08]]  # or to 2024-06-30" in said


def test_a_suggestion_ends_its_sentence(study):
    study.settings('[ucap]\nexcluded_natures = ["PLANT_TRUBLE"]')
    assert refusal(study, "resources").endswith("Did you mean PLANT_TROUBLE?")


def test_advice_fits_the_value_and_names_every_file(study):
    rows = "\n".join(f"solar,{month},0,-0.01" for month in range(1, 8))
    for name in "ab":
        study.feed("ver_profiles", f"fuel,month,hour_ending,factor\n{rows}", f"{name}.csv")
    said = refusal(study, "ver_profiles")
    assert "'0' must be at least 1. If the hours run from 0 to 23, add 1 to every one." in said
    assert "'-0.01' must be at least 0. Correct it." in said
    assert "9 more of that kind, also in inputs/ver_profiles/b.csv." in said
    study.feed("outages", f"{OUTAGES}\n1,A,forced,ICCP,7/1/2024,,50%")
    assert "A percentage is no curtailment_mw" in refusal(study, "outages")


def test_the_coverage_that_is_suggested_begins_where_the_rows_are_many(study):
    starts = ["2022-12-31", *[f"2024-01-{day:02}" for day in range(1, 21)] * 50]
    study.feed("outages", "\n".join([OUTAGES, *(f"{n},A,forced,ICCP,{day},,5" for n, day in enumerate(starts))]))
    assert "outages = [[2024-01-01, 2024-01-20]]" in refusal(study, "covered_days")


def test_a_column_under_another_name_is_not_left_out_in_silence(study):
    header = "resource_id,fuel,pmax_mw,Storage MWh,Retirement,Online,Annual MWh"
    study.feed("resources", f"{header}\nA,storage,100,200,12/31/2025,6/15/2023,5").table("resources")
    said = " ".join(study.warnings)
    assert all(pair in said for pair in ("'Storage MWh' for energy_mwh", "'Retirement' for retired_on", "' for cod"))
    assert "Annual" not in said


def test_a_value_in_the_skipped_hour_may_end_its_interval(study):
    said = refusal(
        study.feed("system_load", "interval_start,load_mw\n2024-03-10 01:00,4\n2024-03-10 02:00,5"), "system_load"
    )
    assert 'set stamps = "end"' in said
    study.settings('[[inputs.files]]\npath = "system_load"\nstamps = "end"')
    assert study.table("system_load")["interval_start"].sort().to_list() == [utc(2024, 3, 10, 8), utc(2024, 3, 10, 9)]


def test_the_unit_that_a_header_names_is_offered(study):
    assert 'unit = "kWh"' in refusal(study.feed("meter", "Date,Time,kWh\n6/13/2024,1:00,5"), "meter")
