"""The ISO's historical EMS hourly load. Each era numbers the hours around a clock change in its own way."""

from collections.abc import Iterator

import polars as pl

from firmcap.pipeline.core.clock import PACIFIC, changes
from firmcap.pipeline.core.clock.stamps import stamps
from firmcap.pipeline.ingest.readers import headers
from firmcap.pipeline.ingest.readers.chunk import Chunk, FileContext
from firmcap.pipeline.ingest.readers.formats.grid import Grid
from firmcap.pipeline.ingest.readers.values import cells
from firmcap.pipeline.ingest.readers.values.date_order import settle_date_order
from firmcap.pipeline.ingest.readers.values.numbers import detect_decimal_mark, parse_numbers
from firmcap.pipeline.ingest.readers.values.times import SKIPPED_ROW, hour_numbers

_COLUMNS = {"trade_date": ("Date", "Dates"), "hour_ending": ("HE", "HR"), "load_mw": ("CAISO", "CAISO Total")}
day, hour, load = pl.col("day"), pl.col("hour"), pl.col("load")


def read(grid: Grid, context: FileContext) -> Iterator[Chunk] | None:
    header = headers.find(grid, _COLUMNS)
    return _chunks(header, context) if header and not _has_renewables(header) else None


def _has_renewables(header: headers.Header) -> bool:
    return any(headers.fold(cell).startswith(("wind", "solar")) for cell in header.row[1])


def _chunks(header: headers.Header, context: FileContext) -> Iterator[Chunk]:
    rows = header.read_all(context.problems).with_columns(source_file=pl.lit(header.grid.name))
    context.is_iso_layout = True
    settle_date_order(header.grid.name, rows, context)
    mark = context.settings.decimal or detect_decimal_mark(rows.select("load_mw"), header.grid.marks)
    rows = rows.with_columns(
        day=stamps(rows["trade_date"], context.settings.day_first)["wall"].dt.date(),
        hour=parse_numbers(hour_numbers(rows["hour_ending"]), mark),
        load=parse_numbers(rows["load_mw"], mark, unit=context.settings.unit or "MW"),
    )
    late = (hour == 24) & pl.any_horizontal(
        (hour.shift(n) == 23) & (day.shift(n) == day - pl.duration(days=1)) for n in (1, -1)
    )
    context.problems.warn_rows(rows.filter(late), "hour 24 has the next day's date, and is put on its own day.")
    rows = rows.with_columns(day=pl.when(late).then(day - pl.duration(days=1)).otherwise(day))
    rows = _renumber_clock_changes(rows, context).with_columns(
        trade_date=pl.coalesce(day.cast(pl.String), "trade_date"),
        hour_ending=pl.coalesce(pl.col("renumbered").cast(pl.String), "hour_ending"),
    )
    yield context.chunk(header.grid.name, rows.select(*_COLUMNS, "source_line"), header.written, decimal=mark)


def _renumber_clock_changes(rows: pl.DataFrame, context: FileContext) -> pl.DataFrame:
    """Adds `renumbered`: the hour ending as OASIS has it, where the file's differs."""

    def starts(ending: int) -> pl.DataFrame:
        return changes.hour_starts(rows["day"], pl.repeat(ending, rows.height, eager=True), PACIFIC)

    def count(ending: int) -> pl.Expr:
        return (hour == ending).sum().over(day)

    def load_at(ending: int) -> pl.Expr:
        return load.filter(hour == ending).first().over(day)

    spring, autumn = pl.col("spring"), pl.col("autumn")
    rows = rows.with_columns(spring=starts(3)["skipped"].fill_null(False), autumn=starts(25)["at"].is_not_null())
    # A template of 24 rows keeps one for the skipped hour, as hour 2 or 3, and leaves it blank or 0.
    empty = pl.lit(cells.is_blank(rows["load_mw"])) | (load == 0)
    rows = rows.with_columns(empty=(spring & hour.is_between(2, 3) & empty).fill_null(False))
    is_last = pl.col("source_line") == pl.col("source_line").filter("empty").max().over(day)
    unused = (pl.col("empty") & is_last & (count(2) + count(3) == 2)).fill_null(False)
    context.problems.warn_rows(rows.filter(unused), SKIPPED_ROW)
    rows = rows.filter(~unused)
    # From 2023 an hour is named by the clock at its end: 1, 3, 4 in spring, and 1, 1, 2 in autumn.
    by_clock = autumn & (count(1) == 2) & (count(2) == 1)
    line = pl.col("source_line")
    distance = pl.col("distance")
    rows = rows.with_columns(distance=(line - line.filter(hour == 2).first().over(day)).abs()).with_columns(
        renumbered=pl.when(spring & (hour == 3) & (count(2) == 0))
        .then(2)
        .when(by_clock & (hour == 2))
        .then(25)
        .when(by_clock & (hour == 1) & (distance == distance.min().over(day, hour)))
        .then(2)
    )
    # In 2019 every day has 24 rows: spring's third is made up, and autumn's second is the mean of two hours.
    filler = (spring & (hour == 3) & ((load - (load_at(2) + load_at(4)) / 2).abs() < 1)).fill_null(False)
    if rows.filter(filler).is_empty():
        return rows
    merged = rows.filter(autumn & (hour == 2) & (pl.len().over(day) == 24))
    context.problems.warn_rows(rows.filter(filler), "the ISO's filler for the skipped spring hour is dropped.")
    context.problems.warn_rows(merged, "the ISO's mean of the two passes of the autumn hour stands for both.")
    return pl.concat([rows.filter(~filler), merged.with_columns(renumbered=25)])
