"""Bad input is refused by file, line, column and value, all of it in one run."""

import gzip
import io
import zipfile

import pytest

from firmcap.pipeline.ingest.readers import limits
from firmcap.pipeline.ingest.readers.formats import text
from tests.ingest.readers.kit import OUTAGES, put, refusal, workbook, zipped

GOOD = "1,A,forced,PLANT_TROUBLE,2024-06-01 10:00,2024-06-01 12:00,5"
LOSSES = "service_area,distribution_loss_rate\nNorth,0.06\n"


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        (",5", ",#NAME?", "curtailment_mw: '#NAME?' is not a number"),
        (",5", ",-5", "curtailment_mw: '-5' must be at least 0"),
        (",5", ",inf", "curtailment_mw: 'inf' is infinite"),
        (",5", ",1e999", "curtailment_mw: '1e999' is infinite"),
        (",5", ",NaN", "curtailment_mw: 'NaN' gives no value"),
        (",5", ",", "curtailment_mw: the blank cell gives no value"),
        (",5", ',"1,5"', "curtailment_mw: '1,5' is not a number with the decimal mark '.'"),
        ("2024-06-01 10", "2024-02-30 10", "start: '2024-02-30 10:00' is not a date or time that exists"),
        ("2024-06-01 10", "0224-06-01 10", "start: '0224-06-01 10:00' is outside the years 1990 to 2100"),
        ("2024-06-01 10", "13/05/2024 10", "start: '13/05/2024 10:00' is not a date with the month first"),
        ("12:00", "09:00", "end: '2024-06-01 09:00' is before the start"),
        ("forced", "Froced", "outage_type: 'Froced' is not known. Did you mean forced?"),
        ("1,A", "1.77E+07,A", "outage_id: '1.77E+07' is a spreadsheet's error, or has lost digits"),
    ],
)
def test_a_bad_cell_of_an_outage(study, old, new, said):
    put(study, "outages", "a.csv", f"{OUTAGES}\n{GOOD}\n\n{GOOD.replace(old, new)}\n{GOOD}\n")
    message = refusal(study, "outages")
    assert f"inputs/outages/a.csv, line 4, column {said}" in message
    assert "has 1 problem:" in message


@pytest.mark.parametrize(
    ("feed", "rows", "said"),
    [
        ("bids", "resource_id,interval_start,bid_mw,economic_mw\nA,2024-06-01,5,6", "'6' is above bid_mw"),
        ("resources", "resource_id,fuel,pmax_mw,cod,retired_on\nA,gas,5,2020-01-01,2019-01-01", "is before cod"),
        ("resources", "resource_id,fuel,pmax_mw,qf\nA,gas,5,maybe", "'maybe' is not yes or no"),
        ("adjustments", "year,resource_id,field,value,reason\n2026,A,qc_mw,lots,x", "'lots' is not a number of MW"),
        ("elcc", "fuel,year,month,factor\nwind,2026,6,17", "'17' must be at most 1. Write a fraction"),
        ("elcc", "fuel,year,month,factor\nwind,2026,6.5,0.1", "'6.5' is not a whole number"),
        ("showings", "resource_id,month,shown_mw\nA,6,5", "'6' is not a month of a year"),
        ("meter", "resource_id,interval_start,mwh,interval_minutes\nA,2024-06-01 00:05,1,15", "does not fit"),
        ("resources", "resource_id,fuel,pmax_mw\nA,gas,1,200", "has 4 cells, and the header has 3"),
        ("resources", 'resource_id,fuel,pmax_mw\n"A,gas,1\nB,gas,2', "opens a cell and does not close it"),
        ("resources", "resource_id,fuel,pmax_mw\nPLANT_1_UNIT 1", "gives no value"),
    ],
)
def test_a_bad_row(study, feed, rows, said):
    message = refusal(study.feed(feed, rows), feed)
    assert f"inputs/{feed}/data.csv, line 2" in message
    assert said in message


def test_lines_are_counted_through_titles_and_breaks_in_cells(study):
    put(
        study,
        "resources",
        "a.csv",
        'Fleet\r\n\r\nresource_id,name,fuel,pmax_mw\r\nA,"Two\r\nlines",gas,1\r\nB,,gas,x\r\n',
    )
    assert "a.csv, line 6, column pmax_mw: 'x'" in refusal(study, "resources")


def test_problems_are_grouped_across_files(study):
    put(study, "outages", "a.csv", OUTAGES + f"\n{GOOD.replace(',5', ',-5')}" * 100)
    put(study, "outages", "b.csv", f"{OUTAGES}\n{GOOD.replace('forced', 'odd')}")
    put(study, "outages", "c.csv", "outage_id,resource_id\n1,A")
    message = refusal(study, "outages")
    assert "has 102 problems" in message
    assert "95 more of that kind" in message
    assert "b.csv, line 2" in message
    assert "c.csv, line 1: the outages feed needs the columns outage_type, " in message


def test_two_columns_of_one_name_are_refused(study):
    study.feed("resources", "resource_id,fuel,pmax_mw,Pmax MW\nA,gas,1,2")
    assert "two columns stand for pmax_mw" in refusal(study, "resources")


def nested(depth):
    data = LOSSES.encode()
    for _ in range(depth):
        data = zipped({"inner": data})
    return data


@pytest.mark.parametrize(
    ("data", "said"),
    [
        (lambda: nested(4), "nested more than 3 deep"),
        (lambda: LOSSES + "x" * 3 * limits.MIB, "a line of over 1 MiB"),
        (lambda: "a," * 3000, "3,001 columns, and the limit is 2,000"),
        (lambda: gzip.compress(LOSSES.encode() + b"\n" * 9 * limits.MIB), "unpacks to more than 8 MiB"),
        (lambda: zipped({"a.csv": b"\n" * 9 * limits.MIB}), "unpacks to more than 8 MiB"),
        (lambda: workbook(S=[["a"], *[[]] * 99_999, [None] * 999 + ["b"]]), "100,001 rows by 1,000 columns"),
        (lambda: "<!DOCTYPE html><title>Not found</title>", "is a web page"),
        (lambda: b"\xd0\xcf\x11\xe0" + bytes(600), "an old (.xls) or locked workbook"),
        (lambda: b"PAR1" + bytes(600), "is a damaged Parquet file"),
    ],
)
def test_a_file_past_a_limit_or_of_another_kind(study, monkeypatch, data, said):
    monkeypatch.setattr(limits, "UNPACKED_ANYWAY", 8 * limits.MIB)
    put(study, "loss_factors", "a", data())
    assert said in refusal(study, "loss_factors")


def test_archives_may_nest_up_to_the_limit(study):
    put(study, "loss_factors", "a.zip", nested(3))
    assert study.table("loss_factors")["distribution_loss_rate"].to_list() == [0.06]


def test_lines_are_counted_across_blocks_and_their_parts(study, monkeypatch):
    monkeypatch.setattr(text, "BLOCK_BYTES", 5000)
    monkeypatch.setattr(text, "_BATCH_CELLS", 400)
    rows = "".join(f'R{n},"Two\r\nlines",gas,1\r\n\r\n' for n in range(1000))
    put(study, "resources", "a.csv", f"resource_id,name,fuel,pmax_mw\r\n{rows}")
    assert study.table("resources")["source_line"].to_list() == list(range(2, 3002, 3))


def test_a_workbook_that_claims_billions_of_strings_is_refused(study):
    with zipfile.ZipFile(io.BytesIO(workbook(S=[["a"]]))) as book:
        parts = {
            name: book.read(name).replace(b'uniqueCount="1"', b'uniqueCount="4000000000"') for name in book.namelist()
        }
    put(study, "elcc", "a.xlsx", zipped(parts))
    assert "claims more strings than it holds" in refusal(study, "elcc")
