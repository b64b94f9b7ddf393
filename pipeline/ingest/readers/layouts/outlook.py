"""The ISO's Today's Outlook downloads: one day on its side, with a column for each five minutes."""

from collections.abc import Iterator

import polars as pl

from firmcap.pipeline.core.clock import PACIFIC
from firmcap.pipeline.core.clock.stamps import stamp, time_of_day
from firmcap.pipeline.ingest.readers.chunk import Chunk, FileContext
from firmcap.pipeline.ingest.readers.formats.grid import Grid, Row
from firmcap.pipeline.ingest.readers.formats.sheet_cells import date_from_1904
from firmcap.pipeline.ingest.readers.headers import fold
from firmcap.pipeline.ingest.readers.last_line import warn_if_cut
from firmcap.pipeline.ingest.readers.layouts.plain import SYSTEM_SERIES
from firmcap.pipeline.ingest.readers.problems import UnreadableFile, quote
from firmcap.pipeline.ingest.readers.values.numbers import detect_decimal_mark

_DEMAND = ("demand5minavg", "demand", "currentdemand")
_SERIES = dict.fromkeys(_DEMAND, "load_mw") | {"wind": "wind_mw", "solar": "solar_mw"}


def read(grid: Grid, context: FileContext) -> Iterator[Chunk] | None:
    for nth, (line, cells) in enumerate(grid.top):
        at = next(place for place, cell in enumerate(cells) if cell)
        if len(cells) > at + 2 and all(":" in cell and time_of_day(cell) for cell in cells[at + 1 : at + 3]):
            below = [(number, row[at:]) for number, row in grid.top[nth + 1 :] if row[at:]]
            return _day(grid, (line, cells[at:]), below, context)
    return None


def _day(grid: Grid, header: Row, below: list[Row], context: FileContext) -> Iterator[Chunk]:
    line, (title, *times) = header
    title = date_from_1904(title, context.problems) if grid.is_1904 else title
    day = stamp(title.removesuffix(" 00:00:00").split()[-1], context.settings.day_first)
    if day is None:
        raise UnreadableFile(
            f"{grid.name}, line {line}: {quote(title)} should end in the day's date, as in 'Demand 04/13/2018'."
        )
    series: dict[str, Row] = {}
    for row in (row for row in below if fold(row[1][0]) in _SERIES):
        first = series.setdefault(_SERIES[fold(row[1][0])], row)
        if first != row:
            raise UnreadableFile(
                f"{grid.name}, line {first[0]} and line {row[0]}: two rows stand for {quote(row[1][0])}. "
                "Keep each day in a file of its own, as it was downloaded."
            )
    if not below:
        return
    if not series:
        raise UnreadableFile(
            f"{grid.name} has no row named Demand, Wind or Solar. Forecasts and net demand are not actual load: "
            "download the demand or the renewables trend."
        )
    clocks = {n: time_of_day(text) or text for n, text in enumerate(times, 1) if any(map(str.isdigit, text))}
    # A midnight at the end belongs to the next day's file.
    if clocks[max(clocks)] in ("00:00", "24:00"):
        del clocks[max(clocks)]
    if grid.is_unterminated() and below[-1] in series.values() and 1 < len(last := below[-1][1]) <= max(clocks) + 1:
        warn_if_cut(grid.name, below[-1][0], last[-1], last[1:-1], [], context.problems)
    values = {name: [None] * len(clocks) for name in SYSTEM_SERIES} | {
        name: [cells[n] or None if n < len(cells) else None for n in clocks] for name, (_, cells) in series.items()
    }
    rows = pl.DataFrame(values, schema=dict.fromkeys(SYSTEM_SERIES, pl.String))
    mark, date = detect_decimal_mark(rows, grid.marks), day[0].date().isoformat()
    first_line = next(series[name][0] for name in SYSTEM_SERIES if name in series)
    starts = pl.Series("interval_start", [f"{date} {clock}" for clock in clocks.values()])
    rows = rows.hstack([starts, pl.Series("source_line", [first_line] * len(clocks))])
    yield context.chunk(
        grid.name, rows, {name: cells[0] for name, (_, cells) in series.items()}, decimal=mark, zone=PACIFIC
    )
