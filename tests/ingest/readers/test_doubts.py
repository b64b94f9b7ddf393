"""Files that can be read, and that are probably not what was meant."""

import gzip
import re

import polars as pl
import pytest

from firmcap.pipeline.ingest.readers import fast_parquet
from tests.ingest.readers.kit import OUTAGES, put, refusal, utc, zipped

QC = "resource_id,year,month,qc_mw\nB,2025,7,1\nA,2025,6,1090\nA,2025,7,1091.5\nA,2025,8,"
OUT = "outage_id,resource_id,outage_type,nature_of_work,curtailment_mw,start,end\n"
OUT += "1,A,forced,ICCP,5,7/1/2024 1:00,7/12/2024 10:00\n2,B,forced,ICCP,5,7/1/2024 1:00,"
SHOWN = "resource_id,start_date,end_date,shown_mw"
JULY = "A,2024-07-01,2024-07-31"
METER = "resource_id,interval_start,mwh,interval_minutes"


def warnings(study, feed, about):
    study.table(feed)
    return [warning for warning in study.warnings if about in warning]


LAST_LINES = [
    ("declared_qc", QC + "1", 5),
    ("declared_qc", QC + "109", 5),
    ("declared_qc", QC + "1092.", 5),
    ("declared_qc", gzip.compress((QC + "1").replace(",", "\t").encode()), 5),
    ("declared_qc", zipped({"a.csv": (QC + "1").replace("\n", "\r\n").encode("utf-16")}), 5),
    ("declared_qc", "resource_id,year,OCT,NOV,DEC\nA,2025,1090,1091,1", 2),
    ("resources", "resource_id,fuel,pmax_mw\nA,gas,500\nB,gas,320\nC,gas,4", 4),
    ("elcc", "fuel,year,month,factor\nwind,2026,1,0.14\nwind,2026,2,0", 3),
    ("meter", "resource_id,interval_start,mwh\nA,2024-07-01 10:00,5\nA,2024-07-01 11:00,", 3),
    ("outages", OUT, 3),
    ("outages", OUT + "7/12/2024", 3),
    ("showings", f"{SHOWN},lse\n{JULY},5,NORTH\n{JULY},5,NOR", 3),
    ("system_load", "Demand 07/01/2024,00:00,00:05,00:10\nDemand,21000,21100,21", 2),
    ("declared_qc", QC + "1\n", None),
    ("declared_qc", QC + "1092.5", None),
    ("declared_qc", QC + "985", None),
    ("declared_qc", QC.replace("A,2025,8", "B,2025,8") + "1", None),
    ("outages", OUT + "7/2/2024 9:00", None),
    ("resources", "resource_id,fuel,pmax_mw,note\nA,gas,500,long text\nC,gas,4,lo", None),
]


@pytest.mark.parametrize("feed", dict.fromkeys(feed for feed, *_ in LAST_LINES))
def test_a_last_value_that_may_be_cut(study, monkeypatch, feed):
    monkeypatch.setattr("firmcap.pipeline.ingest.readers.problems.some", lambda names, **_: ", ".join(names))
    cases = {str(n): (data, line) for n, (own, data, line) in enumerate(LAST_LINES) if own == feed}
    for name, (data, _) in cases.items():
        put(study, feed, name, data)
    [warning] = warnings(study, feed, "may be cut short")
    found = re.findall(rf"inputs/{feed}/(\d+)\S* \(line (\d+): ", warning)
    assert sorted(found) == sorted((name, str(line)) for name, (_, line) in cases.items() if line)


@pytest.mark.parametrize(
    ("feed", "header", "row", "twins"),
    [
        ("resources", "resource_id,fuel,pmax_mw", "{},gas,5", ("GAS", "Gas")),
        ("resources", "resource_id,fuel,pmax_mw", "{},gas,5", ("P_7_UNIT 1", "P_7_UNIT_1")),
        ("outages", OUTAGES, "{},A,forced,ICCP,7/1/2024,,5", ("OMS-1", "oms-1")),
        ("meter", METER, "{},2024-07-01 10:00,5,60", ("PV", "pv")),
        ("showings", f"{SHOWN},lse", JULY + ",5,{}", ("PG&E", "PGE")),
    ],
)
def test_ids_that_differ_only_in_case_are_both_named(study, feed, header, row, twins):
    for name, twin in zip("ab", twins, strict=True):
        study.feed(feed, f"{header}\n{row.format(twin)}", f"{name}.csv")
    [warning] = warnings(study, feed, "differ only in case")
    assert all(said in warning for said in (*map(repr, twins), "a.csv", "b.csv"))


def test_a_mark_between_digits_tells_ids_apart(study):
    study.feed("resources", "resource_id,fuel,pmax_mw\nU_1_2,gas,5\nU_12,gas,5").table("resources")
    assert study.warnings == []


@pytest.mark.parametrize(
    ("other", "is_doubled"),
    [
        (f"{SHOWN},product\n{JULY},30,local", True),
        (f"{SHOWN},product\n{JULY},50,local", True),
        (f"{SHOWN},lse\n{JULY},30,N", True),
        ("resource_id,month,shown_mw\nA,2024-07,20", True),
        (f"{SHOWN},product,lse\nA,2024-01-01,2024-12-31,30,local,N", True),
        (f"{SHOWN},product,lse\nA,2024-08-01,2024-12-31,30,local,N", False),
        (f"{SHOWN},product,lse\n{JULY},30,local,W", False),
        (f"{SHOWN},product,lse\n{JULY},30,system,N", False),
        (f"{SHOWN},product\n{JULY},31,local", False),
    ],
)
def test_one_export_twice_without_a_column(study, other, is_doubled):
    study.feed("showings", f"{SHOWN},product,lse\n{JULY},30,local,N\n{JULY},20,local,S", "a.csv")
    found = warnings(study.feed("showings", other, "b.csv"), "showings", "shown in two files")
    assert ["b.csv (1 row also in inputs/showings/a.csv, such as line 2" in w for w in found] == [True] * is_doubled


def test_one_export_of_outages_twice_under_other_ids(study):
    # Two units of one plant may well be out together. Then each file has both.
    for name, ids in {"a": ("1", "2", "3"), "b": ("OMS-1", "2", "3")}.items():
        rows = [f"{outage},{resource},forced,ICCP,7/1/2024,,5" for outage, resource in zip(ids, "ABB", strict=True)]
        study.feed("outages", "\n".join([OUTAGES, *rows]), f"{name}.csv")
    [warning] = warnings(study, "outages", "their IDs differ")
    assert "b.csv (1 row also in inputs/outages/a.csv, such as line 2: 'OMS-1' and '1')" in warning


@pytest.mark.parametrize("name", ["a.csv", "a.parquet"])
def test_the_zone_that_is_assumed_among_files_with_offsets(study, monkeypatch, name):
    monkeypatch.setattr(fast_parquet, "LEAST_ROWS", 1)
    zoned = pl.DataFrame({"resource_id": "A", "interval_start": [utc(2024, 7, 1)], "mwh": 1.0, "interval_minutes": 60})
    study.feed("meter", zoned, name).feed("meter", f"{METER}\nB,2024-07-01 10:00,5,60", "b.csv")
    assert warnings(study, "meter", "offset") == []
    [warning] = warnings(study.feed("meter", f"{METER}\nA,2024-08-01 10:00,5,60", "c.csv"), "meter", "offset")
    assert f"inputs/meter/c.csv ('A', unlike those in inputs/meter/{name})" in warning
    assert "Pacific time (America/Los_Angeles)" in warning
    study.settings('[[inputs.files]]\npath = "meter/c.csv"\ntime_zone = "America/Los_Angeles"')
    assert warnings(study, "meter", "offset") == []


def test_the_zone_that_is_assumed_among_rows_with_offsets(study):
    study.feed("outages", f"{OUTAGES}\n1,A,forced,ICCP,2024-07-01T10:00Z,2024-07-01 12:00,5")
    assert "(unlike its other times)" in warnings(study, "outages", "offset")[0]


@pytest.mark.parametrize(
    ("feed", "header", "empty"),
    [
        ("system_load", "Date,HR,CAISO", ""),
        ("system_load", "Date,HR,CAISO", "0"),
        ("system_load", "trade_date,hour_ending,wind_mw", ""),
        ("load_forecast", "trade_date,hour_ending,load_mw", ""),
    ],
)
@pytest.mark.parametrize("unused", [2, 3])
def test_a_spring_day_of_24_rows_loses_its_empty_one(study, feed, header, empty, unused):
    rows = [f"3/10/2024,{hour},{empty if hour == unused else hour**2}" for hour in (1, 2, 3, 4)]
    table = study.feed(feed, "\n".join([header, *rows])).table(feed).sort("interval_start")
    found = table.select("interval_start", pl.coalesce("^.*_mw$")).rows()
    assert found == [(utc(2024, 3, 10, 8), 1), (utc(2024, 3, 10, 9), (5 - unused) ** 2), (utc(2024, 3, 10, 10), 16)]
    assert f"(line {unused + 1}): an empty row for the skipped spring hour is dropped" in study.warnings[0]


def test_an_empty_hour_25_is_dropped_from_an_ordinary_day(study):
    study.feed("system_load", "Date,HR,CAISO\n11/2/2024,24,5\n11/2/2024,25,\n11/3/2024,1,6")
    assert study.table("system_load")["load_mw"].to_list() == [5, 6]
    assert "(line 3): an empty hour 25" in study.warnings[0]


def test_an_empty_2_oclock_gives_way_where_stamps_end_their_hour(study):
    study.feed("system_load", "interval_end,load_mw\n3/10/2024 1:00,1\n3/10/2024 2:00,\n3/10/2024 3:00,2")
    assert study.table("system_load")[:, :2].rows() == [(utc(2024, 3, 10, 8), 1), (utc(2024, 3, 10, 9), 2)]


def segment(start, end, reported=""):
    return f"7,A,forced,ICCP,2024-{start}:00,2024-{end}:00,50,{reported and f'2024-{reported}'}"


@pytest.mark.parametrize(
    ("old", "new", "warned"),
    [
        (["07-02 10", "07-02 14"], ["07-03 10", "07-03 14"], True),
        (["07-02 10", "07-02 14"], ["07-02 12", "07-02 14"], True),
        (["07-02 10", "07-02 14"], ["07-02 10", "07-02 12"], False),  # replaced
        (["07-02 10", "07-02 14"], ["07-02 09", "07-02 14"], False),  # covered
        (["07-02 10", "07-02 14"], ["07-02 14", "07-02 18"], False),  # the next segment
        (["06-20 10", "07-02 14"], ["07-01 00", "07-02 14"], False),  # cut by a monthly export
        (["07-02 10", "07-02 14", "06-20"], ["07-03 10", "07-03 14", "07-03"], True),  # a plan that was moved
        (["07-02 10", "07-02 14", "07-02"], ["07-03 10", "07-03 14", "07-03"], False),  # both days were reported
    ],
)
def test_an_outage_whose_start_a_later_export_moves(study, old, new, warned):
    for name, row in (("a.csv", old), ("b.csv", new)):
        study.feed("outages", f"{OUTAGES},report_date\n{segment(*row)}", name)
    said = warnings(study, "outages", "from another start")
    assert len(said) == warned
    assert all("a.csv (1 row, such as line 2: '7' from 2024-07-02 10:00" in text and "b.csv" in text for text in said)


@pytest.mark.parametrize(
    ("later", "warned"),
    [
        ("A,2024-07-10,2024-07-31,55,North", True),
        (f"{JULY},45,", True),
        ("\n".join(f"{name},2024-07-02,2024-07-31,20,North" for name in "ABC"), True),
        ("A,2024-07-10,2024-07-12,5,North", False),
        (f"{JULY},55,South", False),
        ("A,2024-08-01,2024-08-31,55,North", False),
    ],
)
def test_showings_that_add_up_and_look_revised(study, later, warned):
    first = [f"{name},2024-07-01,2024-07-31,50,North" for name in "ABC"]
    study.feed("showings", "\n".join([f"{SHOWN},lse", *first]), "a.csv")
    said = warnings(study.feed("showings", f"{SHOWN},lse\n{later}", "b.csv"), "showings", "revises")
    assert len(said) == warned
    assert all("b.csv (" in text and "beside 50 in inputs/showings/a.csv" in text for text in said)


def test_a_declared_value_that_is_repeated_with_a_remark_counts_once_and_keeps_it(study):
    rows = "resource_id,year,month,qc_mw,filled,caveat\nA,2025,7,5,no,\nA,2025,7,5,yes,\nB,2025,7,5,,\nB,2025,7,5,,Old"
    table = study.feed("declared_qc", rows).table("declared_qc")
    assert table["qc_mw", "filled", "caveat"].rows() == [(5, "yes", None), (5, None, "Old")]
    assert "line 2 repeats 3" in study.warnings[0]
    assert "'5.0' conflict" in refusal(study.feed("declared_qc", rows.replace("5,yes", "6,yes")), "declared_qc")


def test_energy_in_kwh_or_in_hours(study):
    rows = ["storage,150,600", "storage,150,600000", "storage,150,4", "pumped_storage,100,15000", "hybrid,150,10"]
    study.feed("resources", "\n".join(["resource_id,fuel,pmax_mw,energy_mwh", *map("{},{}".format, "ABCDE", rows)]))
    [warning] = warnings(study, "resources", "energy_mwh")
    assert "(2 rows, at lines 3, 4)" in warning


def test_rows_of_totals_among_the_others(study):
    study.feed("showings", f"{SHOWN},lse\n{JULY},5,North\n{JULY},11,Total\n{JULY},6,Total Energy")
    [warning] = warnings(study, "showings", "sum up")
    assert "column lse: 'Total' counts like any other" in warning
    assert "data.csv, line 3" in warning


@pytest.mark.parametrize(
    ("title", "unit", "said"),
    [
        ("Times are in UTC", "MWh", "a title that names a zone"),
        ("Energy (kWh)", "MWh", "a title that names a unit"),
        ("Meter data", "kWh", "a column of units"),
        ("Exported 2024-07-03 09:00 UTC", "MWh", None),
    ],
)
def test_a_zone_or_unit_that_stands_outside_the_read_columns(study, title, unit, said):
    study.feed("meter", f"{title}\n{METER},uom\nA,2024-07-01 10:00,45.5,60,{unit}")
    assert [said in warning for warning in warnings(study, "meter", "is not read")] == [True] * bool(said)
    study.settings('[[inputs.files]]\npath = "meter"\ntime_zone = "UTC"\nunit = "kWh"')
    assert warnings(study, "meter", "is not read") == []
