"""Checks across the columns of one row."""

import polars as pl

from firmcap.pipeline.ingest.readers.chunk import Chunk
from firmcap.pipeline.ingest.readers.problems import Problems
from firmcap.pipeline.ingest.readers.values.numbers import parse_numbers

_BACKWARDS = (pl.col("end") < pl.col("start"), "end", "is before the start. Correct one of them.")
_OFF_THE_GRID = (
    pl.col("interval_start").dt.minute() % pl.col("interval_minutes") != 0,
    "interval_minutes",
    "does not fit the row's time: no interval of that length starts then. Correct one of them.",
)
_ABOVE_THE_BID = "is above bid_mw, of which it is a part. Correct one of them."
_HOURS, _FUEL = pl.col("energy_mwh") / pl.col("pmax_mw"), pl.col("fuel")
# A hybrid's Pmax may be mostly solar, and a reservoir may hold a week.
_ODD_DURATION = (_HOURS.is_between(0, 0.25, "none") & _FUEL.ne_missing("hybrid")) | (
    _HOURS.is_finite() & _HOURS.gt(pl.when(_FUEL == "pumped_storage").then(1000).otherwise(100))
)
# The ISO's load stays under 53,000 MW.
_ABOVE_THE_SYSTEM_MW = 60_000
_SIZES = {
    "resources": "pmax_mw",
    "corrections": "pmax_mw",
    "local_requirements": "requirement_mw",
    "ver_capacity": "capacity_mw",
}
# Feed: (what makes a row wrong, the column to show, the rest of the message)
CHECKS: dict[str, list[tuple[pl.Expr, str, str]]] = {
    "outages": [_BACKWARDS],
    "meter": [_OFF_THE_GRID],
    "dynamic_limits": [_OFF_THE_GRID],
    "transmission_cuts": [_BACKWARDS],
    "showings": [(pl.col("end_date") < pl.col("start_date"), "end_date", _BACKWARDS[2])],
    "resources": [(pl.col("retired_on") < pl.col("cod"), "retired_on", "is before cod. Correct one of them.")],
    "bids": [(pl.col("economic_mw") > pl.col("bid_mw") + 1e-6, "economic_mw", _ABOVE_THE_BID)],
}


def check_rows(chunk: Chunk, rows: pl.DataFrame, feed: str, problems: Problems) -> pl.DataFrame:
    """Refuses the typed rows that fail the feed's checks, and returns all rows."""
    for wrong, column, what in CHECKS.get(feed, ()):
        chunk.refuse(problems, rows.select(wrong).to_series(), column, what)
    if "energy_mwh" in chunk.rows:
        text = "energy_mwh lasts under 15 minutes or for many days at pmax_mw. If it is in kWh or hours, write MWh."
        problems.warn_rows(rows.filter(_ODD_DURATION), text)
    if feed in _SIZES and not chunk.style.unit:
        text = f'{_SIZES[feed]} is above the load of the whole ISO. If the file is in kW, set unit = "kW" for it'
        problems.warn_rows(rows.filter(pl.col(_SIZES[feed]) > _ABOVE_THE_SYSTEM_MW), f"{text} under [[inputs.files]].")
    return _adjustments(chunk, rows, problems) if feed == "adjustments" else rows


def _adjustments(chunk: Chunk, rows: pl.DataFrame, problems: Problems) -> pl.DataFrame:
    """A value in MW is stored as text that SQL can cast."""
    in_mw = rows["field"].is_in(["qc_mw", "nqc_mw"])
    mw = parse_numbers(chunk.rows["value"], chunk.style.decimal, unit="MW")
    sound = (mw.is_finite() & (mw >= 0)).fill_null(False)
    what = "is not a number of MW, 0 or more. Write one."
    chunk.refuse(problems, in_mw & ~sound & rows["value"].is_not_null(), "value", what)
    return rows.with_columns(value=pl.when(in_mw).then(mw.cast(pl.String)).otherwise("value"))
