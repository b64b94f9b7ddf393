"""The ISO's five-minute history files, demand.csv and fuelsource.csv. A row is a clock time; the day is in the path."""

import re
from collections.abc import Iterator

import polars as pl

from firmcap.pipeline.core.clock import PACIFIC
from firmcap.pipeline.core.clock.stamps import stamp, time_of_day
from firmcap.pipeline.ingest.readers import headers
from firmcap.pipeline.ingest.readers.chunk import Chunk, FileContext
from firmcap.pipeline.ingest.readers.formats.grid import Grid
from firmcap.pipeline.ingest.readers.headers import Header
from firmcap.pipeline.ingest.readers.layouts import plain
from firmcap.pipeline.ingest.readers.problems import UnreadableFile, settings_snippet
from firmcap.pipeline.ingest.readers.values.numbers import detect_decimal_mark

_COLUMNS = {"interval_start": ("Time",), "load_mw": ("Current demand",), "wind_mw": ("Wind",), "solar_mw": ("Solar",)}
_DAY_IN_PATH = re.compile(r"(?<!\d)20\d\d([-_/]?)\d\d\1\d\d(?!\d)")


def read(grid: Grid, context: FileContext) -> Iterator[Chunk] | None:
    header = headers.find(grid, _COLUMNS, optional=plain.SYSTEM_SERIES)
    if not header or len(header.places) == 1 or plain.find(grid, context):
        return None
    first = header.sample(header.places["interval_start"])[:1]
    return _chunks(header, context) if all(map(time_of_day, first)) else None


def _chunks(header: Header, context: FileContext) -> Iterator[Chunk]:
    day, rows = _day(header.grid.name, context), header.read_all(context.problems)
    clocks = [time_of_day(text) or text for text in rows["interval_start"].fill_null("?")]
    # A midnight at the end belongs to the next day's file.
    if len(clocks) > 1 and clocks[-1] in ("00:00", "24:00") and clocks[-2] > "12":
        rows, clocks = rows.head(-1), clocks[:-1]
    # Both files get the same columns and style, so that thousands of them are typed together.
    absent = pl.Series([None], dtype=pl.String).new_from_index(0, rows.height)
    columns = {name: rows.get_column(name, default=absent) for name in (*_COLUMNS, "source_line")}
    rows = pl.DataFrame(columns | {"interval_start": pl.Series([f"{day} {c}" for c in clocks], dtype=pl.String)})
    mark = detect_decimal_mark(rows.drop("interval_start"), header.grid.marks)
    written = {name: aliases[0] for name, aliases in _COLUMNS.items()}
    yield context.chunk(header.grid.name, rows, written, decimal=mark, zone=PACIFIC)


def _day(name: str, context: FileContext) -> str:
    """The day from the settings, or else the last one in the file's path."""
    in_path = [re.sub(r"\D", "", found[0]) for found in _DAY_IN_PATH.finditer(context.settings.path)]
    day = stamp(str(context.settings.values.get("trade_date", "".join(in_path[-1:]))), context.settings.day_first)
    if day is None:
        raise UnreadableFile(
            f"{name} has clock times and does not say of which day. Put it in a folder named for the day, such as "
            "20240601, or add the day to firmcap.toml:"
            + settings_snippet(context.settings.path, 'values = { trade_date = "YYYY-MM-DD" }')
        )
    return day[0].date().isoformat()
