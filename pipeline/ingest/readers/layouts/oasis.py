"""OASIS reports of load (SLD_FCST) and of wind and solar (SLD_REN_FCST), which mix areas and market runs."""

from collections.abc import Iterator

import polars as pl

from firmcap.pipeline.core.errors import some
from firmcap.pipeline.ingest.readers import headers
from firmcap.pipeline.ingest.readers.chunk import Chunk, FileContext
from firmcap.pipeline.ingest.readers.formats.grid import Grid
from firmcap.pipeline.ingest.readers.headers import Header
from firmcap.pipeline.ingest.readers.problems import UnreadableFile
from firmcap.pipeline.ingest.readers.values import cells
from firmcap.pipeline.ingest.readers.values.numbers import detect_decimal_mark, parse_numbers

ISO_AREA = "CA ISO-TAC"
_COMMON = {"interval_start": ("INTERVALSTARTTIME_GMT",), "run": ("MARKET_RUN_ID",)}
_LOAD = {**_COMMON, "area": ("TAC_AREA_NAME",), "load_mw": ("MW",)}
_RENEWABLES = {**_COMMON, "hub": ("TRADING_HUB",), "fuel": ("RENEWABLE_TYPE",), "mw": ("MW",)}
_HUBS = ("NP15", "SP15", "ZP26")
# The forecast that is taken when a file has several.
_FORECASTS = ("DAM", "2DA", "7DA")


def read(grid: Grid, context: FileContext) -> Iterator[Chunk] | None:
    if header := headers.find(grid, _LOAD):
        return _load(header, context)
    header = headers.find(grid, _RENEWABLES) if context.feed.name == "system_load" else None
    return _renewables(header, context) if header else None


def _rows(header: Header, context: FileContext) -> pl.DataFrame:
    codes = pl.col("^(run|area|hub|fuel)$")
    return header.read_all(context.problems).with_columns(codes.fill_null("").str.to_uppercase().str.strip_chars("."))


def _select_market_run(rows: pl.DataFrame, name: str, context: FileContext) -> pl.DataFrame:
    runs = rows["run"].unique().sort().to_list()
    wanted = ("ACTUAL",) if context.feed.name == "system_load" else _FORECASTS
    chosen = next((run for run in wanted if run in runs), None)
    if chosen is None and runs:
        what = "forecasts alone, and no actual values" if wanted != _FORECASTS else "no hourly forecast"
        raise UnreadableFile(
            f"{name} holds {what} (its MARKET_RUN_ID is {some(runs)}), so it cannot be {context.feed.name}. "
            f"Download it again from OASIS with the market run {wanted[0]}."
        )
    return rows.filter(pl.col("run").eq_missing(chosen))


def _load(header: Header, context: FileContext) -> Iterator[Chunk]:
    name = header.grid.name
    rows = _select_market_run(_rows(header, context), name, context)
    own = rows.filter(pl.col("area").str.replace_all(r"[\W_]", "") == headers.fold(ISO_AREA).upper())
    if rows.height and not own.height:
        areas = some(rows["area"].unique().sort().to_list())
        raise UnreadableFile(
            f"{name} has no rows for the ISO's area, {ISO_AREA}, only for {areas}. Download all areas."
        )
    mark = detect_decimal_mark(own.select("load_mw"), header.grid.marks)
    yield context.chunk(name, own.drop("run", "area"), header.written, decimal=mark, zone="UTC")


def _renewables(header: Header, context: FileContext) -> Iterator[Chunk]:
    """Sums wind and solar over the trading hubs. A sum is missing where one of its hubs is."""
    name, everything = header.grid.name, _rows(header, context)
    if not everything["hub"].is_in(_HUBS).all():
        if not everything["hub"].is_in(_HUBS).any():
            raise UnreadableFile(f"{name} has no rows for {some(_HUBS)}, the ISO's own. Download all trading hubs.")
        context.problems.corrected.append("OASIS's wind and solar leave out the trading hubs of other areas.")
        everything = everything.filter(pl.col("hub").is_in(_HUBS))
    rows = _select_market_run(everything, name, context).filter(pl.col("fuel").is_in(["WIND", "SOLAR"]))
    mark = context.settings.decimal or detect_decimal_mark(rows.select("mw"), header.grid.marks)
    rows = rows.with_columns(value=parse_numbers(rows["mw"], mark))
    rows = rows.unique(["interval_start", "fuel", "hub", "mw"], keep="first", maintain_order=True)
    chunk, problems = context.chunk(name, rows, header.written), context.problems
    chunk.refuse(problems, rows["value"].is_null() & ~cells.is_blank(rows["mw"]), "mw", "is not a number. Write one.")
    duplicated = rows.select("interval_start", "fuel", "hub").is_duplicated()
    chunk.refuse(problems, duplicated, "mw", "conflicts with another row for its hub and time. Remove one of them.")
    sums = {}
    for fuel in rows["fuel"].unique().sort():
        hubs = set(everything.filter(pl.col("fuel") == fuel)["hub"])
        if lacking := sorted({"NP15", "SP15"} - hubs):
            raise UnreadableFile(f"{name} has no {fuel.lower()} rows for {some(lacking)}. Download all trading hubs.")
        values = pl.col("value").filter(pl.col("fuel") == fuel)
        sums[f"{fuel.lower()}_mw"] = pl.when(values.count() == len(hubs)).then(values.sum())
    totals = rows.group_by("interval_start", maintain_order=True).agg(pl.col("source_line").min(), **sums)
    chunk = context.chunk(name, totals, header.written, zone="UTC")
    if sums:
        partial = chunk.rows.filter(pl.any_horizontal(pl.col(*sums).is_null()))
        problems.warn_rows(partial, "wind or solar is missing where a trading hub has no value.")
        yield chunk
