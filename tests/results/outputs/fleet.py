"""A small fleet whose list can be worked out by hand. One assessment year counts: WSAAF = 0.7 SAAF + 0.3.

BIG       Pmax 500, QC 480, DQC 450. 100 MW is out all peak season: SAAF 0.8, WSAAF 0.86, NQC 387.
SCRIPT    Pmax = QC = 100. 50 MW is out all year: SAAF 0.5, WSAAF 0.65, NQC 65.
=1+1      Solar with a QC of 10, which outages do not lower.
NEW       Storage of 40 MW from July 2026, with no record: NQC 40.
BLANK     No declared QC, so no NQC.
"""

import html
import re
from datetime import date

import polars as pl

from firmcap.pipeline.core.clock.calendar import hours
from firmcap.pipeline.results.outputs.finish import finish_product
from tests.kit import Study

SCRIPT = "</script><script>alert(1)</script>"
IMAGE = "<img src=x onerror=alert(2)> & Co"


def write_fleet(folder):
    study = Study(folder).settings("""
        extends = "public-estimate"
        [ucap]
        first_assessment_year = 2024
        short_record = "as_new"
        [labels]
        caveats = ["Imports are <absent>."]
        [coverage]
        outages = [[2023-11-01, 2024-05-30], [2024-06-01, 2024-10-31]]
    """)
    study.feed("resources", f"""
        resource_id,name,fuel,pmax_mw,cod,deliverability,deliverable_mw,local_area
        BIG,Big River,gas,500,,partial,450,Bay Area
        {SCRIPT},{IMAGE},gas,100,,,,
        =1+1,=2+2,solar,50,,,,
        NEW,New Battery,storage,40,2026-07-01,,,
        BLANK,,gas,20,,,,
    """)  # fmt: skip
    study.feed("outages", f"""
        outage_id,resource_id,outage_type,nature_of_work,start,end,curtailment_mw
        71,BIG,forced,PLANT_TROUBLE,2024-05-01 00:00,2024-11-01 00:00,100
        <b>72</b>,{SCRIPT},forced,AMBIENT_DUE_TO_TEMP,2023-11-01 00:00,2024-11-01 00:00,50
        73,=1+1,forced,PLANT_TROUBLE,2024-08-01 00:00,2024-08-11 00:00,50
        73,=1+1,forced,PLANT_TROUBLE,2024-08-12 00:00,2024-08-13 00:00,50
    """)  # fmt: skip
    study.feed("adjustment", "year,resource_id")
    declared = {"BIG": 480, SCRIPT: 100, "=1+1": 10, "NEW": 40}
    rows = [(resource, 2023, month, mw) for resource, mw in declared.items() for month in range(1, 13)]
    study.feed("declared_qc", pl.DataFrame(rows, ["resource_id", "year", "month", "qc_mw"], orient="row"))
    # Load is highest at HE18 to HE21 and next at HE17, so those five hours hold every assessment hour.
    ending = pl.col("hour_ending")
    load = hours(date(2023, 11, 1), date(2024, 10, 31)).select(
        interval_start="hour_start",
        load_mw=100 + 200 * ending.is_between(17, 21) + 50 * ending.is_between(18, 21),
        wind_mw=0,
        solar_mw=0,
    )
    return study.feed("system_load", load)


def words(folder):
    """The text of a folder's report, without what its scripts draw."""
    page = re.sub(r"<(script|style)\b.*?</\1>", "", (folder / "report.html").read_text("utf-8"), flags=re.DOTALL)
    return " ".join(html.unescape(re.sub(r"<[^>]+>", " ", page)).split())


def finish(study, *settings):
    with study.build(2026, *settings) as build:
        return finish_product(build, "nqc")
