"""The ISO's daily workbooks, and what becomes of them from one build to the next."""

import gzip
import logging
from datetime import date, datetime

import pytest

from firmcap.pipeline.core.store.built import StoredTables
from firmcap.pipeline.core.store.store import Store
from tests.ingest.readers.kit import ISO_HEADER, OUTAGES, facts, outage, put, refusal, report, utc, workbook, zipped

DATA = ["outage_id", "resource_id", "outage_type", "start", "end", "curtailment_mw", "report_date"]


def days_and_ids(study):
    return sorted((day.day, mrid) for day, mrid in study.table("outages").select("report_date", "outage_id").rows())


@pytest.mark.parametrize(("line", "margin"), [(10, None), (3, None), (25, None), (10, "checked")])
def test_the_header_is_found_wherever_it_is(study, line, margin):
    put(study, "outages", "a.xlsx", report("4/6/2025", outage("17"), header_line=line, margin=margin))
    assert study.table("outages").select(*DATA, "source_line").rows() == [
        ("17", "PLANT_1_UNIT 1", "forced", utc(2025, 4, 1, 15), None, 10, date(2025, 4, 6), line + 1)
    ]
    assert facts(study, "outages") == {"report_days": ["2025-04-06"], "undated_files": []}


def test_one_report_under_two_names_counts_once(study):
    for name in ("a.xlsx", "a (1).xlsx"):
        put(study, "outages", name, report("4/6/2025", outage("17")))
    assert days_and_ids(study) == [(6, "17")]
    assert "same trade date" in study.warnings[0]


def test_a_copy_of_a_plain_file_counts_once(study):
    for name in ("a.csv", "b.csv"):
        put(study, "outages", name, f"{OUTAGES}\n1,A,forced,PLANT_TROUBLE,2024-06-01 20:00,,5")
    assert study.table("outages")["source_file"].to_list() == ["inputs/outages/b.csv"]
    assert facts(study, "outages")["undated_files"] == [
        {"file": "inputs/outages/b.csv", "first_day": "2024-06-01", "last_day": "2024-06-01", "last_end": "2024-06-01"}
    ]


@pytest.mark.parametrize("name", ["report-20250407.xlsx", "report-apr-07-2025.xlsx", "report-2025-04-07.xlsx"])
def test_a_name_and_a_sheet_that_differ_are_reported(study, name):
    put(study, "outages", name, report("4/6/2025", outage("17")))
    assert days_and_ids(study) == [(6, "17")]
    assert "2025-04-07 in the name, 2025-04-06 in the sheet" in study.warnings[0]


def test_an_id_as_a_number_and_as_text_is_one_outage(study):
    put(study, "outages", "a.xlsx", report("4/6/2025", outage(17661563)))
    put(study, "outages", "b.xlsx", report("4/7/2025", outage("17661563")))
    assert days_and_ids(study) == [(6, "17661563"), (7, "17661563")]


@pytest.mark.parametrize("name", ["6.xlsx", "6_corrected.xlsx"])
def test_a_corrected_report_takes_its_row_away_and_touches_no_other_day(study, name):
    put(study, "outages", "6.xlsx", report("4/6/2025", outage("1"), outage("2")))
    put(study, "outages", "7.xlsx", report("4/7/2025", outage("1"), outage("2")))
    assert len(days_and_ids(study)) == 4
    put(study, "outages", name, report("4/6/2025", outage("1")))
    assert days_and_ids(study) == [(6, "1"), (7, "1"), (7, "2")]


def test_one_more_day_parses_one_file_and_a_removed_day_none(study, caplog, monkeypatch):
    monkeypatch.setattr(logging.getLogger("firmcap"), "propagate", True)
    paths = [put(study, "outages", f"{day}.xlsx", report(f"4/{day}/2025", outage("1"))) for day in (1, 2, 3)]
    study.table("outages")
    put(study, "outages", "4.xlsx", report("4/4/2025", outage("1")))
    paths[1].unlink()
    with caplog.at_level(logging.DEBUG, "firmcap"):
        assert days_and_ids(study) == [(1, "1"), (3, "1"), (4, "1")]
    assert [text for text in caplog.messages if text.startswith("Parsing")] == ["Parsing inputs/outages/4.xlsx"]
    assert facts(study, "outages")["report_days"] == ["2025-04-01", "2025-04-03", "2025-04-04"]


def test_an_empty_report_covers_its_day_and_replaces_nothing(study):
    put(study, "outages", "a.xlsx", report("4/6/2025", outage("1")))
    put(study, "outages", "b.xlsx", report("4/6/2025"))
    put(study, "outages", "c.xlsx", report("4/7/2025"))
    assert days_and_ids(study) == [(6, "1")]
    assert facts(study, "outages")["report_days"] == ["2025-04-06", "2025-04-07"]


def test_reports_in_a_zip_keep_their_own_names_and_days(study):
    members = {f"april/{day}.xlsx": report(f"4/{day}/2025", outage("1")) for day in (6, 7)}
    put(study, "outages", "all.zip", zipped({**members, "__MACOSX/._6.xlsx": b"\0", "README.txt": "Hello"}))
    assert days_and_ids(study) == [(6, "1"), (7, "1")]
    assert study.table("outages")["source_file"][0] == "inputs/outages/all.zip/april/6.xlsx"


@pytest.mark.parametrize(
    ("row", "said"),
    [
        (outage("1", mw="#NAME?"), "CURTAILMENT MW (curtailment_mw): '#NAME?' is not a number"),
        (outage("1", end="#NAME?"), "CURTAILMENT END DATE TIME (end): '#NAME?' is not a date"),
        (outage("#REF!"), "OUTAGE MRID (outage_id): '#REF!' is a spreadsheet's error"),
    ],
)
def test_an_error_cell_is_never_taken_for_a_blank(study, row, said):
    put(study, "outages", "a.xlsx", report("4/6/2025", outage("2"), row))
    assert f"inputs/outages/a.xlsx, line 12, column {said}" in refusal(study, "outages")


def test_an_outage_that_ends_in_9999_is_ordinary(study):
    put(study, "outages", "a.xlsx", report("4/6/2025", outage("1", end=datetime(9999, 12, 31, 23, 59))))
    assert study.table("outages")["end"][0].year == 9999


def test_a_trade_date_in_a_cell_of_its_own(study):
    put(study, "outages", "a.xlsx", workbook(S=[["Trade Date:", datetime(2025, 4, 6)], ISO_HEADER, outage("1")]))
    assert days_and_ids(study) == [(6, "1")]


@pytest.mark.parametrize("name", ["b.xlsx", "b.csv.gz"])
def test_a_truncated_file_is_refused_by_name_and_the_stored_table_stays(study, name):
    put(study, "outages", "a.xlsx", report("4/6/2025", outage("1")))
    with study.build() as build:
        build.store.commit([build.get("outages")])
    rows = "".join(f"\n{n},A,forced,PLANT_TROUBLE,2024-06-01,,5" for n in range(2000))
    whole = report("4/7/2025", outage("1")) if name == "b.xlsx" else gzip.compress((OUTAGES + rows).encode())
    put(study, "outages", name, whole[:-200])
    assert f"inputs/outages/{name} is cut short" in refusal(study, "outages")
    assert StoredTables.current(Store(study.layout.store)).table("outages").height == 1


def test_an_id_that_lost_its_leading_zeros_is_the_same_outage(study):
    put(study, "outages", "a.xlsx", report("4/6/2025", outage("0017"), outage("0018")))
    put(study, "outages", "b.xlsx", report("4/7/2025", outage(17)))
    assert days_and_ids(study) == [(6, "0017"), (6, "0018"), (7, "0017")]
