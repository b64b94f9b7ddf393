"""A feed that runs through time, summed up by day. The checks read this summary, so a large feed is read once."""

import polars as pl

from firmcap.pipeline.core.context import StepContext

SAMPLE_ABOVE_ROWS = 5_000_000
# For each feed, SQL for what tells its series apart, for a row's instant, and for its MW.
SERIES = {
    "meter": ("resource_id", "interval_start", "mwh * 60 / interval_minutes"),
    "bids": ("resource_id", "interval_start", "bid_mw"),
    "dynamic_limits": ("resource_id", "interval_start", "limit_mw"),
    "dispatches": ("resource_id", "interval_start", "dispatched_mw"),
    "transmission_cuts": ("resource_id", "start", "cut_mw"),
    "lse_load": ("lse", "interval_start", "load_mw"),
    "load_forecast": ("'the forecast'", "interval_start", "load_mw"),
    "reserves": ("'the reserves'", "interval_start", "reg_up_mw + spin_mw + non_spin_mw"),
}


def define_series_days(context: StepContext, feed: str) -> None:
    """Makes `readings` (series, source_file, interval_start, mw) and `series_days` readable, if the feed has them."""
    if feed == "system_load":
        # The fact is there when the feed has several files.
        schema = {"series": pl.String, "source_file": pl.String, "since": pl.Int64, "until": pl.Int64}
        spans = context.records(feed)[0].facts.get("series_files", [])
        context.register("series_files", pl.DataFrame(spans, schema, orient="row"))
        context.view("plausibility/system_readings", "readings")
    elif feed in SERIES:
        series, instant, mw = SERIES[feed]
        context.alias("readings", f"select {series} series, source_file, {instant} interval_start, {mw} mw from {feed}")
    else:
        return
    sample = context.records(feed)[0].rows > SAMPLE_ABOVE_ROWS
    context.define("plausibility/series_days", dial=feed in ("system_load", "meter", "bids"), sample=sample)
