"""The plain layout: a column for each of the feed's columns, under its own name or another known one."""

import json
import re
from collections.abc import Iterator
from difflib import get_close_matches
from functools import lru_cache
from pathlib import PurePosixPath

import polars as pl

from firmcap.pipeline.core.errors import suggestion
from firmcap.pipeline.ingest.readers.findings import Unreadable, lines_to_add, shown
from firmcap.pipeline.ingest.readers.formats.grid import Grid
from firmcap.pipeline.ingest.readers.headers import Header, candidates, folded
from firmcap.pipeline.ingest.readers.numbers import decimal_mark
from firmcap.pipeline.ingest.readers.reading import Batch, Reading
from firmcap.schemas.feeds.base import SOURCE

SYSTEM_SERIES = ("load_mw", "wind_mw", "solar_mw")
_UNIT = re.compile(r"(?i)(?<![a-z])([km]wh?)(?![a-z])")
_FOR_INTERVAL_START = {
    "interval_end": ("interval_end", "interval_end_time", "intervalendtime_gmt", "interval_end_utc"),
    "trade_date": ("trade_date", "opr_dt", "operating_date", "date"),
    "hour_ending": ("hour_ending", "opr_hr", "trade_hour", "he", "hr"),
    "interval": ("interval", "trade_interval", "interval_number"),
}


def names(reading: Reading) -> dict[str, tuple[str, ...]]:
    """The headers that may stand for each column of the feed. Those from the settings come first."""
    feed, said = reading.feed, reading.settings
    known = {c.name: (c.name, *c.metadata["headers"]) for c in feed.columns if c.name not in SOURCE}
    if "interval_start" in known:
        known |= {"interval_minutes": ("interval_minutes",)} | _FOR_INTERVAL_START | known
    if feed.name == "showings":
        known |= {"month": ("month", "ra_month"), "year": ("year",)}
    for column in (*said.columns, *said.values, *(["resource_id"] if said.resource_id else [])):
        if column not in known:
            raise Unreadable(
                f"{said.path}: firmcap.toml sets its column {column!r}, which the {feed.name} feed does not have."
                f"{suggestion(column, known)} Its columns are {', '.join(known)}."
            )
    chosen = {column: (header,) for column, header in said.columns.items()}
    return chosen | {column: aliases for column, aliases in known.items() if column not in chosen}


def constants(reading: Reading) -> dict[str, str]:
    """The values that the settings give to columns that the file lacks."""
    said = reading.settings
    values = {column: str(value) for column, value in said.values.items()}
    if said.resource_id:
        stem = re.sub(r"(\.[A-Za-z][A-Za-z0-9]{1,6})+$", "", PurePosixPath(said.path).name)
        values["resource_id"] = said.resource_id.replace("{name}", stem)
    return values


def missing(header: Header, reading: Reading) -> list[str]:
    """The columns that a header would need besides its own."""
    there = header.places.keys() | constants(reading).keys()
    if "interval_end" in there or {"trade_date", "hour_ending"} <= there:
        there.add("interval_start")
    if reading.feed.name == "showings" and "month" in there and there.isdisjoint(("start_date", "end_date")):
        there |= {"start_date", "end_date"}
    if reading.feed.name == "system_load":
        there |= {"wind_mw", "solar_mw"} if there.isdisjoint(SYSTEM_SERIES) else {*SYSTEM_SERIES}
    required = [column.name for column in reading.feed.columns if column.metadata.get("required")]
    lacking = [name for name in required if name not in there]
    return lacking + [name for name in reading.settings.columns if name not in (*header.places, *lacking)]


def find(grid: Grid, reading: Reading) -> Header | None:
    """The grid's header, less the columns that others make needless."""
    header = next((found for found in candidates(grid, names(reading)) if not missing(found, reading)), None)
    if header is None:
        return None
    places, spare = header.places, set[str]()
    if "interval_start" in places:
        spare = {*_FOR_INTERVAL_START}
    elif "interval_end" in places:
        spare = {*_FOR_INTERVAL_START} - {"interval_end"}
    elif "start_date" in places:
        spare = {"month", "year"}
    kept = {name: place for name, place in places.items() if name not in spare}
    return Header(grid, header.row, kept, tuple(name for name in header.twice if name in kept))


def read(grid: Grid, reading: Reading) -> Iterator[Batch] | None:
    header = find(grid, reading)
    return batches(header, reading) if header else None


def batches(header: Header, reading: Reading, rows: Iterator[pl.DataFrame] | None = None) -> Iterator[Batch]:
    """The rows under a header (or `rows` that a layout made of them), with the settings' constants."""
    name, written = header.grid.name, header.written
    added = {column: value for column, value in constants(reading).items() if column not in written}
    renamed = {"interval_end": "interval_start"} if "interval_end" in written else {}
    written = {renamed.get(column, column): text for column, text in written.items()}
    if "interval" in written and "interval_minutes" not in (*written, *added):
        raise Unreadable(
            f"{name} numbers the intervals of each hour and does not say how long they are. Add to firmcap.toml:"
            + lines_to_add(name, "values = { interval_minutes = 5 }")
        )
    _check_units(header, reading)
    note_near_misses(header, reading)
    numeric = [c.name for c in reading.feed.columns if c.dtype == pl.Float64 or c.name == "value"]
    mark = "?"
    for cells in header.rows(reading.findings) if rows is None else rows:
        if mark == "?":
            mark = decimal_mark(pl.DataFrame([cells[c] for c in numeric if c in cells]), header.grid.marks)
        if added or renamed:
            cells = cells.rename(renamed).with_columns(**{c: pl.lit(value) for c, value in added.items()})
        yield reading.batch(name, cells, written, decimal=mark, ends=bool(renamed))


def _check_units(header: Header, reading: Reading) -> None:
    """A header that the settings take for a column may name another unit than that column has."""
    for column, text in reading.settings.columns.items() if not reading.settings.unit else ():
        own, said = _UNIT.search(column), _UNIT.search(text)
        if own and said and own[1] != said[1].lower():
            raise Unreadable(
                f"{header.grid.name}, line {header.row[0]}: {shown(text)} stands for {column}, and names another "
                "unit. Say which is right in firmcap.toml:" + lines_to_add(reading.settings.path, f'unit = "{said[1]}"')
            )


def note_near_misses(header: Header, reading: Reading) -> None:
    """A misspelt optional column would else be ignored without a word, and its default taken."""
    there = {*header.places, *constants(reading), *SOURCE, "interval_start"}
    absent = tuple(
        (name, column.name)
        for column in reading.feed.columns
        if column.name not in there
        for name in (column.name, *column.metadata["headers"])
    )
    for cell in header.ignored:
        if meant := _nearest(cell, absent):
            text = "a column is not read, though its name is close to one of the feed's. Rename it if it is that one."
            reading.findings.note(header.grid.name, f"{text}\t{shown(cell)} for {meant}")


@lru_cache(maxsize=4096)
def _nearest(cell: str, absent: tuple[tuple[str, str], ...]) -> str | None:
    known = {folded(name): column for name, column in absent}
    return next((known[name] for name in get_close_matches(folded(cell), known, 1, 0.85)), None)


def refusal(grids: list[Grid], reading: Reading) -> Unreadable:
    """Why no row of these grids is the feed's header, with the settings that would make the nearest one so."""
    feed = reading.feed.name
    rows = [header for grid in grids for header in candidates(grid, names(reading))]
    widest = max(((grid, row) for grid in grids for row in grid.top), key=lambda at: sum(map(bool, at[1][1])))
    header = max(rows, key=lambda found: len(found.places), default=Header(*widest, {}))
    lacking = missing(header, reading)
    unused = header.ignored
    mapped = [column for column in lacking if column != "resource_id" or len(unused) >= len(lacking)]
    in_order = len(unused) == len(mapped)
    guesses = [json.dumps(unused[n][:60] if in_order else "ITS HEADER") for n in range(len(mapped))]
    pairs = ", ".join(f"{column} = {guess}" for column, guess in zip(mapped, guesses, strict=True))
    lines = [f"columns = {{ {pairs} }}"] if mapped else []
    if len(mapped) < len(lacking):
        lines.append('resource_id = "{name}"  # the ID; {name} stands for the name of the file')
    if "mwh" in lacking:
        lines.append('unit = "?"  # kW, kWh, MW or MWh')
    if "interval_start" in lacking:
        lines.append('stamps = "start"  # or "end", if a stamp ends its interval')
    found = ", ".join(shown(cell) for cell in [cell for cell in header.row[1] if cell][:20])
    return Unreadable(
        f"{header.grid.name}, line {header.row[0]}: the {feed} feed needs the column{'s' * (len(lacking) > 1)} "
        f"{', '.join(lacking)}, and this header has {found}. Add what is missing or move the file out of "
        f"inputs/{feed}/. If its columns only have other names, check these lines and add them to firmcap.toml:"
        + lines_to_add(reading.settings.path, *lines)
    )


def lacks(grid: Grid, reading: Reading) -> list[str]:
    """What the row nearest to a header lacks, if it names several of the feed's columns."""
    header = max(candidates(grid, names(reading)), key=lambda found: len(found.places), default=None)
    return missing(header, reading) if header and len(header.places) > 1 else []
