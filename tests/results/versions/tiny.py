"""A synthetic project of three plants and ten days of each season, whose list can be worked by hand.

GAS is derated for the whole of 2024's peak season. One season of history has a weight of 70%, and the rest
counts as fully available, so its NQC from May to October is 100 MW less 70% of the derate. Nothing else has an outage.
"""

from datetime import UTC, datetime

import polars as pl

from tests.kit import Study

SETTINGS = """
    # A synthetic project.
    extends = "public-estimate"
    labels.synthetic = true
    ucap.first_assessment_year = 2024
    ucap.short_record = "as_new"
    coverage = { outages = [[2024-04-21, 2024-05-10]], min_share = 0.05 }
"""
QC_MW = {"BATTERY": 50, "GAS": 100, "WIND": 10}


def write_tiny(folder, derate=20):
    study = Study(folder).settings(SETTINGS)
    study.feed("resources", "resource_id,fuel,pmax_mw\nBATTERY,storage,50\nGAS,gas,100\nWIND,wind,40")
    months = [f"{plant},2023,{month},{mw}" for plant, mw in QC_MW.items() for month in range(1, 13)]
    study.feed("declared_qc", "\n".join(["resource_id,year,month,qc_mw", *months]))
    span = datetime(2024, 4, 21, 7, tzinfo=UTC), datetime(2024, 5, 11, 6, tzinfo=UTC)
    hours = pl.datetime_range(*span, "1h", eager=True).to_frame("interval_start")
    load = 80.0 + pl.col("interval_start").dt.hour()
    study.feed("system_load", hours.with_columns(load_mw=load, wind_mw=5.0, solar_mw=0.0), "load.parquet")
    return set_derate(study, derate)


def set_derate(study, mw):
    header = "outage_id,resource_id,outage_type,nature_of_work,start,end,curtailment_mw"
    return study.feed("outages", f"{header}\n1,GAS,forced,PLANT_TROUBLE,2024-05-01 00:00,2024-11-01 00:00,{mw}")


def build(study, *settings, year=2026):
    study.finish(year, *settings)


def expected(derate):
    return {
        (plant, month): mw - (7 * derate / 10 if plant == "GAS" and 5 <= month <= 10 else 0)
        for plant, mw in QC_MW.items()
        for month in range(1, 13)
    }


def megawatts(rows):
    """A list in the form of `expected`."""
    assert rows.height == 36
    return {(plant, month): round(mw, 6) for plant, month, mw in rows["resource_id", "month", "nqc_mw"].iter_rows()}
