"""Small RAAIM projects: 100 MW plants, with the bids that a test gives them."""

from datetime import date

import polars as pl

from firmcap.pipeline.core.clock.calendar import hours
from tests.kit import Study

DMM = 'raaim.method="dmm"'
ISO = 'raaim.method="iso"'


def hourly(first, last, bid_mw=100, economic_mw=0, resource="A", market=None):
    """A bid in every hour of the days. The MW may be expressions of trade_date and hour_ending."""
    return (
        hours(date.fromisoformat(first), date.fromisoformat(last))
        .with_columns(
            resource_id=pl.lit(resource),
            bid_mw=bid_mw,
            economic_mw=economic_mw,
            market=pl.lit(market, pl.String),
        )
        .cast({"bid_mw": pl.Float64, "economic_mw": pl.Float64})
    )


def gas(names):
    return pl.DataFrame({"resource_id": list(names), "fuel": "gas", "pmax_mw": 100})


def project(folder, showings, *bids):
    """`showings` are lines of resource_id, start_date, end_date, shown_mw, product. The rules ask for no outages."""
    rows = pl.concat(bids).select("resource_id", "bid_mw", "economic_mw", "market", interval_start="hour_start")
    return (
        Study(folder)
        .settings("raaim.exempt_natures = []\nchecked.flex_must_offer_windows = 2024")
        .feed("resources", "resource_id,fuel,pmax_mw\nA,gas,100\nB,gas,100")
        .feed("showings", "\n".join(["resource_id,start_date,end_date,shown_mw,product", *showings]))
        .feed("bids", rows)
    )


def with_outages(study, *outages, covered="[2024-01-01, 2024-12-31]"):
    """`outages` are lines of outage_id, resource_id, outage_type, nature_of_work, start, end, curtailment_mw."""
    header = "outage_id,resource_id,outage_type,nature_of_work,start,end,curtailment_mw"
    study.settings(f"coverage.outages = [{covered}]\nchecked.flex_must_offer_windows = 2024")
    return study.feed("outages", "\n".join([header, *outages]))


def settle(study, year, *settings):
    """The first settlement: resource A's first month."""
    return study.table("raaim_settlements", year, *settings).row(0, named=True)


def on(*days):
    return pl.col("trade_date").dt.day().is_in(days)


def at(*hour_endings):
    return pl.col("hour_ending").is_in(hour_endings)


def unless(condition, then, otherwise=100):
    return pl.when(condition).then(then).otherwise(otherwise)
