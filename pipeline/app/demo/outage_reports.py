"""The `outages` feed: each outage as the daily reports tell it, again and again until it is over."""

import polars as pl

from firmcap.pipeline.app.demo.plan import FIRST_DAY, LAST_DAY
from firmcap.pipeline.app.demo.timeline import instants
from firmcap.pipeline.core.clock import PACIFIC


def outage_reports(outages: pl.DataFrame) -> pl.DataFrame:
    """A row for each day that an outage touches. Its last row has the true end and MW.

    Before that, a trip has an open end, and a revised outage has too few MW and ends a day late.
    Cancelled work is reported as approved on the day before it is due, and as cancelled on the day.
    """
    timed = outages.with_columns(
        start=instants(outages["start"].to_numpy()),
        end=instants(outages["end"].to_numpy()),
        submitted_at=instants(outages["submitted"].to_numpy()),
    )
    cancelled, day = pl.col("cancelled"), pl.duration(days=1)
    first_day = _day(pl.col("start"))
    last_day = _day(pl.col("end") - pl.duration(minutes=1)).clip(None, LAST_DAY)
    reported = timed.with_columns(
        last_report=pl.when(cancelled).then(first_day).otherwise(last_day),
        first_report=pl.when(cancelled).then(first_day - day).otherwise(first_day).clip(FIRST_DAY),
    )
    daily = reported.with_columns(report_date=pl.date_ranges("first_report", "last_report")).explode("report_date")

    provisional = pl.col("report_date") < pl.col("last_report")
    misjudged = provisional & pl.col("revised")
    still_out = provisional & (pl.col("nature_of_work") == "PLANT_TROUBLE")
    return daily.select(
        "outage_id",
        "resource_id",
        "outage_type",
        "nature_of_work",
        "start",
        end=pl.when(still_out).then(None).when(misjudged).then(pl.col("end") + day).otherwise("end"),
        curtailment_mw=(pl.col("curtailment_mw") * pl.when(misjudged).then(0.8).otherwise(1)).round(2),
        report_date="report_date",
        submitted_at="submitted_at",
        status=pl.when(cancelled & ~provisional).then(pl.lit("cancelled")).otherwise(pl.lit("approved")),
        iso_initiated="iso_initiated",
    ).sort("report_date", "outage_id", "start")


def _day(instant: pl.Expr) -> pl.Expr:
    return instant.dt.convert_time_zone(PACIFIC).dt.date()
