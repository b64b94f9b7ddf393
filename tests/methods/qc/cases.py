"""Small projects for the list of 2026, whose meter years are 2022 to 2024."""

from datetime import datetime
from functools import cache

import polars as pl

YEARS = (2022, 2023, 2024)
OUTAGES = "outage_id,resource_id,outage_type,nature_of_work,start,end,curtailment_mw"
LOCAL = pl.col("interval_start").dt.convert_time_zone("America/Los_Angeles")
YEAR, MONTH, DAY, HE = LOCAL.dt.year(), LOCAL.dt.month(), LOCAL.dt.day(), LOCAL.dt.hour() + 1


@cache
def intervals(minutes=60):
    first, last = datetime(2022, 1, 1, 8), datetime(2025, 1, 1, 8)
    starts = pl.datetime_range(first, last, f"{minutes}m", closed="left", time_zone="UTC", eager=True)
    return starts.to_frame("interval_start")


def series(resource, mw, where=True, minutes=60):
    """Meter rows from a number or an expression for the output in MW."""
    mw = mw if isinstance(mw, pl.Expr | pl.Series) else pl.lit(mw)
    rows = intervals(minutes).with_columns(resource_id=pl.lit(resource), mwh=mw * minutes / 60)
    return rows.filter(where)


def by_year(*values):
    return YEAR.replace_strict(dict(zip(YEARS, values, strict=True)), return_dtype=pl.Float64)


def project(study, resources, *meters, outages=(), covered="[2022-01-01, 2024-12-31]", rules="cpuc-qc-2010"):
    study.settings(f'extends = "{rules}"\ncoverage.outages = [{covered}]')
    study.feed("resources", resources).feed("outages", "\n".join([OUTAGES, *outages]))
    if meters:
        study.feed("meter", pl.concat(meters), "meter.parquet")
    return study


def listed(study, *settings, year=2026):
    """The rows of qualifying_capacity by (resource, month)."""
    table = study.table("qualifying_capacity", year, *settings)
    return {(row["resource_id"], row["month"]): row for row in table.iter_rows(named=True)}


def warned(study, *words):
    return any(all(word in warning for word in words) for warning in study.warnings)
