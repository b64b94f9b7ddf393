"""Seeded damage to good files gives a table or a refusal that names the file, and nothing else.

FIRMCAP_FUZZ=0:10000 runs those seeds in place of the first 200.
"""

import faulthandler
import gzip
import io
import os
import random
import re
import zipfile
from datetime import datetime

import polars as pl

from firmcap.pipeline.core.context import StepContext
from firmcap.pipeline.core.input_files import InputFile
from firmcap.pipeline.core.steps import steps
from firmcap.pipeline.core.store.disk import file_hash
from firmcap.pipeline.ingest.readers import fast_parquet, parsing
from firmcap.pipeline.ingest.readers.problems import Problems
from firmcap.schemas.feeds import FEEDS
from tests.ingest.readers.kit import OUTAGES, formatted, outage, report, styled, utc, workbook, zipped

SEEDS = range(*map(int, os.environ.get("FIRMCAP_FUZZ", "0:200").split(":")))
TEXTS = [
    ("outages", f"{OUTAGES},report_date\n1,A,forced,RTU_RIG,11/3/2024 1:30 AM,,5.5,2024-11-03\n"
     '2,"B, 1",Planned,,2024-03-10T02:30,9999-12-31 23:59,"1,200",45361\n'),
    ("resources", "Fleet\nresource_id;fuel;pmax_mw;cod;qf\n007;SUN;1.200,5;1.6.2020;Y\nB;gas;3;;\nTotal;;1203,5;;\n"),
    ("resources", "RESOURCE_ID,PARENT_RESOURCE_ID,NET_DEPENDABLE_CAPACITY,ENERGY_SOURCE\nP,P,82,WATER\nQ,P,41,\n"),
    ("meter", "resource_id\tinterval_end\tmwh\nA\t2024-11-03 1:00\t1\nA\t2024-11-03 1:00\t2\nA\t2024-11-03 2:00\t\n"),
    ("meter", "RES_ID,MSMT_TYPE,INTERVAL_END_TIME,VALUE,UOM,INTERVAL_LENGTH\nA,GEN,2024-06-01T19:05:00Z,2.5,k,5\n"),
    ("meter", "resource_id,trade_date,HE,interval,interval_minutes,mwh\nA,6/1/2024,13,4,15,2\nA,3/10/24,3,1,15,\n"),
    ("bids", "resource_id,trade_date,hour_ending,bid_mw,market\nA,2024-11-03,2,5,DA\nA,2024-11-03,25,6,DA\n"),
    ("showings", "resource_id,year,month,shown_mw,product\nA,2024,Feb,5,Flex 1\nA,2024,2,5,\nA,2024,2,5,\n"),
    ("showings", "resource_id,start_date,end_date,System RA,Flex RA,Category\nA,6/1/2024,6/30/2024,4,2,1\n"),
    ("declared_qc", "NQC list 2024\nResource ID,JAN,FEB\nA,1.5,\nB,2,3\n"),
    ("adjustments", "year,resource_id,field,value,reason,month\n2026,A,qc_mw,5,x,Jan\n2026,A,exempt_outage,7,y,\n"),
    ("transmission_cuts", "resource_id,start,end,cut_mw,firm\nA,2/7/2024,13/7/2024,5 MW,y\nB,3/6/24,4/6/24,５,n\n"),
    ("lses", "lse,lra,peak_share\nA,X,40%\nB,X,0.6\n"),
    ("system_load", "Demand 03/10/2019,01:55,02:00,03:00,00:00\nDemand,21,,22,23\nWind,1,,2,3\n"),
    ("system_load", "Date,HE,CAISO\n2019-03-10,2,10\n2019-03-10,3,9\n2019-03-10,4,8\n2019-11-03,1,5\n2019-11-03,2,6\n"),
    ("system_load", "INTERVALSTARTTIME_GMT,MARKET_RUN_ID,TAC_AREA_NAME,MW\n"
     "2024-06-01T19:00:00-00:00,ACTUAL,CA ISO-TAC,2\n"),
    ("system_load", "INTERVALSTARTTIME_GMT,MARKET_RUN_ID,TRADING_HUB,RENEWABLE_TYPE,MW\n"
     "2024-06-01T19:00Z,ACTUAL,NP15,Wind,1\n2024-06-01T19:00Z,ACTUAL,SP15,Wind,2\n"),
    ("outages", "outage_id,resource_id,outage_type,nature_of_work,curtailment_mw,start,start time,end date,end time\n"
     "1,A,forced,ICCP,5,7/1/2024,17:00,7/2/2024,900\n2,A,forced,ICCP,5,7/1/2024 3:00,,,"),
    ("meter", "resource_id,date,time,mwh\nA,11/3/2024,01:00,15\nA,11/3/2024,01:00,16\nA,11/3/2024,02:00,1"),
    ("critical_hours", "START DATETIME,DEMAND HOUR\n2024-03-10 02:00,FALSE\n2024-11-03 01:00,TRUE\n"),
    ("corrections", "resource_id,flags,reason,fuel,pmax_mw\nA,x,,,\nB,y,why,gas,\nB,y,why,,5"),
    ("lse_forecast", "lse,year,month,HE1,HE2,HE3,HE24\nA,2026,Aug,100,200,300,4"),
    ("resources", "RESOURCE_ID,PARENT_RESOURCE_ID,NET_DEPENDABLE_CAPACITY,ENERGY_SOURCE,COD\n"
     "P1,P,8.5,SUN,2001-01-01\nP2,P,4,,\n"),
    ("system_load", "Time,Current demand\n00:00,21\n02:00,\n23:55,22\n00:00,23\n"),
]  # fmt: skip
TOKENS = [
    "", " ", '"', '""', ",", ";", "\t", "\n", "\r", "\0", "-1", "0", "25", "60", "1e400", "9" * 30, "NaN", "inf",
    "#N/A", "24:00", "0001-01-01", "9999-12-31 24:00", "2024-03-10 02:30", "2024-11-03 01:00", "2958465.9", "1,234",
    "%", "é", "٣", "²", "\ufeff", "'; drop table x; --", "{name}", "(", "[", "^.*$", "Total", "mwh", "month",
    "ZZZ999999", "e", "4000000000",
]  # fmt: skip


def parquet():
    data, starts = io.BytesIO(), [utc(2024, 6, 1, hour) for hour in range(6)]
    rows = pl.DataFrame({"resource_id": "A", "interval_start": starts, "mwh": 1.5, "note": datetime(2024, 1, 1)})
    rows.write_parquet(data, compression="uncompressed")
    return data.getvalue()


BINARIES = [
    ("outages", report("4/6/2025", outage(17), outage("18", end=datetime(2025, 4, 6)), outage("19", mw="#N/A"))),
    ("outages", report("4/6/2025", outage(17))),
    ("elcc", workbook(Notes=[["x"]], Data=[["fuel", "year", "month", "factor"], ["wind", 2026, "Jun", 0.2]])),
    ("meter", parquet()),
    ("declared_qc", formatted([["resource_id", "year", "JAN", "FEB"], ["A", 2026, "1,5", (0.5, "0.0%")]], hidden=[2])),
    ("outages", styled([OUTAGES.split(","), *[[1, "A", "forced", "", 44013.5, 44014, 5]] * 2], [(1, 5, 2, 5)], True)),
    ("outages", gzip.compress(TEXTS[0][1].encode(), mtime=0)),
    ("outages", zipped({"a.csv": TEXTS[0][1], "b.zip": zipped({"c.csv": TEXTS[0][1].encode("utf-16")})})),
]


def damaged_bytes(data, rng):
    at, size = rng.randrange(len(data) + 1), rng.choice([1, 1, 2, 8, 50])
    middle = rng.choice([b"", rng.randbytes(size), rng.randbytes(size), b"\xff" * size, data[at : at + size] * 2])
    return data[:at] if rng.random() < 0.1 else data[:at] + middle + data[at + size :]


def damaged_text(data, rng):
    """A word swapped for an awkward one, or a line lost, repeated or moved."""
    lines = rng.random() < 0.2
    pieces = data.splitlines(keepends=True) if lines else re.split(rb'([,;\t\n<>"])', data)
    if pieces:
        other = rng.choice(pieces)
        new = rng.choice([b"", other, other * 2] if lines else [other, *[rng.choice(TOKENS).encode()] * 3])
        pieces[rng.choice([n for n, piece in enumerate(pieces) if lines or piece not in b',;\t\n<>"'] or [0])] = new
    return b"".join(pieces)


def mutant(seed):
    rng = random.Random(seed)
    feed, data = rng.choice(TEXTS + BINARIES * 2)
    if isinstance(data, str):
        data = data.encode()
        for _ in range(rng.choice([1, 1, 2, 4])):
            data = rng.choice([damaged_text, damaged_text, damaged_bytes])(data, rng)
        return feed, data
    if b"xl/workbook.xml" in data and rng.random() < 0.7:
        with zipfile.ZipFile(io.BytesIO(data)) as book:
            parts = {name: book.read(name) for name in book.namelist()}
        name = rng.choice([name for name in parts if re.search("sheet|shared|workbook", name)])
        return feed, zipped(parts | {name: damaged_text(parts[name], rng)})
    return feed, damaged_bytes(data, rng)


def test_a_damaged_file_gives_a_table_or_a_refusal(study, monkeypatch):
    monkeypatch.setattr(fast_parquet, "LEAST_ROWS", 1)
    path, faults, read = study.folder / "mutant", {}, 0
    with study.build() as build:
        for seed in SEEDS:
            feed, data = mutant(seed)
            path.write_bytes(data)
            context, problems = StepContext(build, steps()[feed], None), Problems()
            file = InputFile(path, f"inputs/{feed}/20240310/mutant", file_hash(path), len(data))
            faulthandler.dump_traceback_later(60, exit=True)
            try:
                read += len(parsing.parse_files(context, FEEDS[feed], [file], problems))
                assert not problems.count or file.name in problems.message(feed)
            except BaseException as error:
                faults.setdefault(repr(error)[:150], seed)
            finally:
                faulthandler.cancel_dump_traceback_later()
                context.db.close()
    assert faults == {}
    assert len(SEEDS) / 10 < read < len(SEEDS) * 0.9
