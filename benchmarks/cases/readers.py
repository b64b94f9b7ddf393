"""Reading alone: three years of the ISO's daily outage workbooks."""

import re
import shutil
import zipfile
from datetime import date, datetime, timedelta
from pathlib import Path

import numpy as np
import xlsxwriter

from benchmarks.bench import Bench
from benchmarks.case import Trial, case, cold_tables, python
from firmcap.pipeline.core.build import Build
from firmcap.pipeline.core.layout import Layout
from firmcap.schemas.vocabulary import NATURES_OF_WORK

ROWS = 1400
FIRST_DAY = date(2022, 1, 1)
HEADER = (
    "OUTAGE MRID", "RESOURCE NAME", None, "RESOURCE ID", "OUTAGE TYPE", "NATURE OF WORK",
    "CURTAILMENT START DATE TIME", "CURTAILMENT END DATE TIME", "CURTAILMENT MW", "RESOURCE PMAX MW", None,
    "NET QUALIFYING CAPACITY MW",
)  # fmt: skip
FASTEXCEL_ALONE = """
import pathlib, sys, fastexcel
for path in sorted(pathlib.Path(sys.argv[1]).iterdir()):
    fastexcel.read_excel(path).load_sheet(0, header_row=None, dtypes="string").to_polars()
"""


def write_first_report(path: Path) -> None:
    """A synthetic report in the ISO's layout."""
    random = np.random.default_rng(0)
    with xlsxwriter.Workbook(path, {"default_date_format": "m/d/yyyy h:mm"}) as book:
        sheet = book.add_worksheet("PREV_DAY_OUTAGES")
        sheet.write(4, 11, f"Trade Date: {FIRST_DAY:%m/%d/%Y}")
        sheet.write(6, 1, "Synthetic Prior Trade Date Report")
        sheet.write_row(9, 1, HEADER)
        for row in range(ROWS):
            outage, mw = row // 3, round(random.uniform(1, 200), 2)
            start = datetime(2022, 1, 1) + timedelta(minutes=int(random.integers(0, 1200)))
            end = start + timedelta(hours=3) if row % 4 else None
            names = (str(15_000_000 + outage), f"Plant {outage}", None, f"PLANT_{outage}_UNIT")
            codes = ("FORCED" if outage % 20 else "PLANNED", NATURES_OF_WORK[outage % 11])
            sheet.write_row(10 + row, 1, (*names, *codes, start, end, mw, 200, None, 180))


def write_reports(folder: Path, days: int) -> None:
    """The first report moved on a day at a time, and one more beside the project."""
    (folder / "inputs" / "outages").mkdir(parents=True)
    (folder / "firmcap.toml").write_text("labels.synthetic = true\n")
    write_first_report(folder / "first.xlsx")
    with zipfile.ZipFile(folder / "first.xlsx") as first:
        parts = {name: first.read(name) for name in first.namelist()}
    serial = str((FIRST_DAY - date(1899, 12, 30)).days).encode()
    for number in range(days + 1):
        day = FIRST_DAY + timedelta(number)
        name = f"inputs/outages/prior-trade-date-report-{day:%Y%m%d}.xlsx" if number < days else "next.xlsx"
        with zipfile.ZipFile(folder / name, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as book:
            for part, xml in parts.items():
                moved = xml.replace(b"<v>" + serial, b"<v>%d" % (int(serial) + number))
                book.writestr(part, re.sub(rb"Trade Date: [\d/]+", f"Trade Date: {day:%m/%d/%Y}".encode(), moved))


def _one_more_day_parses_one_file(project: Path, work: Path, days: int, scratch: Path) -> bool:
    """Each file that is parsed leaves one memo."""
    longer = scratch / "longer"
    shutil.rmtree(longer, ignore_errors=True)
    shutil.copytree(project, longer, copy_function=lambda source, target: Path(target).symlink_to(source))
    (longer / "next.xlsx").rename(longer / "inputs" / "outages" / "next.xlsx")
    memos = work / "store" / "memos"
    before = {(path, path.stat().st_ino) for path in memos.iterdir()}
    with Build.open(Layout.find(longer, work)) as build:
        rows = build.get("outages").rows
        written = {(path, path.stat().st_ino) for path in memos.iterdir()} - before
    return rows == (days + 1) * ROWS and len(written) == 1


@case("Read 1,096 daily outage workbooks", ratio=2, gib=1.5, floor="fastexcel alone", repeat=1)
def workbooks(bench: Bench) -> Trial:
    days, work = bench.scaled(1096, least=3), bench.scratch / "work"
    project = bench.data(write_reports, days)
    return Trial(
        cold_tables(project, work, 2026, "outages"),
        python("-c", FASTEXCEL_ALONE, project / "inputs" / "outages"),
        {"one more day parses one file": lambda: _one_more_day_parses_one_file(project, work, days, bench.scratch)},
    )
