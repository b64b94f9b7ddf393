"""Checks across the columns of one row."""

import polars as pl

from firmcap.pipeline.ingest.readers.findings import Findings
from firmcap.pipeline.ingest.readers.numbers import numbers
from firmcap.pipeline.ingest.readers.reading import Batch

_BACKWARDS = (pl.col("end") < pl.col("start"), "end", "is before the start. Correct one of them.")
_OFF_THE_GRID = (
    pl.col("interval_start").dt.minute() % pl.col("interval_minutes") != 0,
    "interval_minutes",
    "does not fit the row's time: no interval of that length starts then. Correct one of them.",
)
# Feed: (what makes a row wrong, the column to show, the rest of the message)
CHECKS: dict[str, list[tuple[pl.Expr, str, str]]] = {
    "outages": [_BACKWARDS],
    "meter": [_OFF_THE_GRID],
    "dynamic_limits": [_OFF_THE_GRID],
    "transmission_cuts": [_BACKWARDS],
    "showings": [(pl.col("end_date") < pl.col("start_date"), "end_date", _BACKWARDS[2])],
    "resources": [(pl.col("retired_on") < pl.col("cod"), "retired_on", "is before cod. Correct one of them.")],
    "bids": [
        (
            pl.col("economic_mw") > pl.col("bid_mw") + 1e-6,
            "economic_mw",
            "is above bid_mw, of which it is a part. Correct one of them.",
        )
    ],
}


def checked(batch: Batch, rows: pl.DataFrame, feed: str, findings: Findings) -> pl.DataFrame:
    """A batch's typed rows, after the feed's checks."""
    for wrong, column, what in CHECKS.get(feed, ()):
        batch.refuse(findings, rows.select(wrong).to_series(), column, what)
    return _adjustments(batch, rows, findings) if feed == "adjustments" else rows


def _adjustments(batch: Batch, rows: pl.DataFrame, findings: Findings) -> pl.DataFrame:
    """A value in MW is stored as text that SQL can cast."""
    in_mw = rows["field"].is_in(["qc_mw", "nqc_mw"])
    mw = numbers(batch.rows["value"], batch.style.decimal)
    sound = (mw.is_finite() & (mw >= 0)).fill_null(False)
    what = "is not a number of MW, 0 or more. Write one."
    batch.refuse(findings, in_mw & ~sound & rows["value"].is_not_null(), "value", what)
    return rows.with_columns(value=pl.when(in_mw).then(mw.cast(pl.String)).otherwise("value"))
