"""OASIS reports of load (SLD_FCST) and of wind and solar (SLD_REN_FCST), which mix areas and market runs."""

from collections.abc import Iterator

import polars as pl

from firmcap.pipeline.core.errors import some
from firmcap.pipeline.ingest.readers import cells, headers
from firmcap.pipeline.ingest.readers.findings import Unreadable
from firmcap.pipeline.ingest.readers.formats.grid import Grid
from firmcap.pipeline.ingest.readers.headers import Header
from firmcap.pipeline.ingest.readers.numbers import decimal_mark, numbers
from firmcap.pipeline.ingest.readers.reading import Batch, Reading

ISO_AREA = "CA ISO-TAC"
_COMMON = {"interval_start": ("INTERVALSTARTTIME_GMT",), "run": ("MARKET_RUN_ID",)}
_LOAD = {**_COMMON, "area": ("TAC_AREA_NAME",), "load_mw": ("MW",)}
_RENEWABLES = {**_COMMON, "hub": ("TRADING_HUB",), "fuel": ("RENEWABLE_TYPE",), "mw": ("MW",)}
# The forecast that is taken when a file has several.
_FORECASTS = ("DAM", "2DA", "7DA")


def read(grid: Grid, reading: Reading) -> Iterator[Batch] | None:
    if header := headers.find(grid, _LOAD):
        return _load(header, reading)
    header = headers.find(grid, _RENEWABLES) if reading.feed.name == "system_load" else None
    return _renewables(header, reading) if header else None


def _rows(header: Header, reading: Reading) -> pl.DataFrame:
    codes = pl.col("^(run|area|hub|fuel)$")
    return header.whole(reading.findings).with_columns(codes.fill_null("").str.to_uppercase().str.strip_chars("."))


def _of_one_run(rows: pl.DataFrame, name: str, reading: Reading) -> pl.DataFrame:
    runs = rows["run"].unique().sort().to_list()
    wanted = ("ACTUAL",) if reading.feed.name == "system_load" else _FORECASTS
    chosen = next((run for run in wanted if run in runs), None)
    if chosen is None and runs:
        what = "forecasts alone, and no actual values" if wanted != _FORECASTS else "no hourly forecast"
        raise Unreadable(
            f"{name} holds {what} (its MARKET_RUN_ID is {some(runs)}), so it cannot be {reading.feed.name}. "
            f"Download it again from OASIS with the market run {wanted[0]}."
        )
    return rows.filter(pl.col("run").eq_missing(chosen))


def _load(header: Header, reading: Reading) -> Iterator[Batch]:
    name = header.grid.name
    rows = _of_one_run(_rows(header, reading), name, reading)
    own = rows.filter(pl.col("area").str.replace_all(r"[\W_]", "") == headers.folded(ISO_AREA).upper())
    if rows.height and not own.height:
        areas = some(rows["area"].unique().sort().to_list())
        raise Unreadable(f"{name} has no rows for the ISO's area, {ISO_AREA}, only for {areas}. Download all areas.")
    mark = decimal_mark(own.select("load_mw"), header.grid.marks)
    yield reading.batch(name, own.drop("run", "area"), header.written, decimal=mark, zone="UTC")


def _renewables(header: Header, reading: Reading) -> Iterator[Batch]:
    """Wind and solar are the sums of the hubs, and are missing when one of their hubs is."""
    name, everything = header.grid.name, _rows(header, reading)
    rows = _of_one_run(everything, name, reading).filter(pl.col("fuel").is_in(["WIND", "SOLAR"]))
    mark = reading.settings.decimal or decimal_mark(rows.select("mw"), header.grid.marks)
    rows = rows.with_columns(value=numbers(rows["mw"], mark))
    rows = rows.unique(["interval_start", "fuel", "hub", "mw"], keep="first", maintain_order=True)
    batch, findings = reading.batch(name, rows, header.written), reading.findings
    batch.refuse(findings, rows["value"].is_null() & ~cells.blanks(rows["mw"]), "mw", "is not a number. Write one.")
    twice = rows.select("interval_start", "fuel", "hub").is_duplicated()
    batch.refuse(findings, twice, "mw", "conflicts with another row for its hub and time. Remove one of them.")
    sums = {}
    for fuel in rows["fuel"].unique().sort():
        hubs = set(everything.filter(pl.col("fuel") == fuel)["hub"])
        if lacking := sorted({"NP15", "SP15"} - hubs):
            raise Unreadable(f"{name} has no {fuel.lower()} rows for {some(lacking)}. Download all trading hubs.")
        values = pl.col("value").filter(pl.col("fuel") == fuel)
        sums[f"{fuel.lower()}_mw"] = pl.when(values.count() == len(hubs)).then(values.sum())
    totals = rows.group_by("interval_start", maintain_order=True).agg(pl.col("source_line").min(), **sums)
    batch = reading.batch(name, totals, header.written, zone="UTC")
    if sums:
        partial = batch.rows.filter(pl.any_horizontal(pl.col(*sums).is_null()))
        findings.note_rows(partial, "wind or solar is missing where a trading hub has no value.")
        yield batch
