"""A fleet whose supply is tight from 17:00 to 21:00 every day, so that each evening hour has odds of 1."""

from datetime import date

import polars as pl

from firmcap.pipeline.core.clock import calendar
from tests.kit import Study

FLEET = """
    resource_id,fuel,pmax_mw,scheduling_coordinator
    GAS_A,gas,100,
    GAS_B,gas,200,
    SUN,solar,50,"""
HEADER = "outage_id,resource_id,outage_type,nature_of_work,start,end,curtailment_mw"
# In the 184 days of a peak season and the 182 of off-peak 2024, a sixth of the hours are the evenings.
SHARE = 1 / 6
EVENING = pl.col("hour_ending").is_between(18, 21)
EVENING_LOAD = pl.when(EVENING).then(9000.0).otherwise(1000.0)


def hours(first_year=2024):
    return calendar.hours(date(first_year - 1, 11, 1), date(2025, 10, 31))


def project(folder, outages=(), fleet=FLEET, first_year=2024, until="2024-10-31", load=EVENING_LOAD, ucap=""):
    """Every resource declares and shows its Pmax. `outages` are forced: "ID,RESOURCE,START,END,MW"."""
    study = Study(folder).feed("resources", fleet)
    study.settings(f"""
        qc.source = "declared"
        cushion = {{showings = "declared_qc", reserve_share_of_load = 0.0}}
        coverage.outages = [[{first_year - 1}-11-01, {until}]]
        engine.threads = 1
        [ucap]
        first_assessment_year = {first_year}
        assessment_share = {SHARE}
        {ucap}
    """)
    series = hours(first_year).select(interval_start="hour_start", load_mw=load, wind_mw=0.0, solar_mw=0.0)
    declared = pl.read_csv(folder / "inputs/resources/data.csv").select("resource_id", qc_mw="pmax_mw", year=2020)
    study.feed("system_load", series, "load.parquet")
    study.feed("declared_qc", declared.join(pl.DataFrame({"month": range(1, 13)}), how="cross"))
    return with_outages(study, outages)


def with_outages(study, outages):
    rows = [row.split(",") for row in outages]
    return study.feed(
        "outages", "\n".join([HEADER, *(",".join([*r[:2], "forced,PLANT_TROUBLE", *r[2:]]) for r in rows)])
    )
