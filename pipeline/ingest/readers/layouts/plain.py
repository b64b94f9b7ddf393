"""The plain layout: a column for each of the feed's columns, under its own name or another known one."""

import json
import re
from collections.abc import Iterator
from difflib import get_close_matches
from functools import lru_cache
from pathlib import PurePosixPath

import polars as pl

from firmcap.pipeline.core.errors import some, suggestion
from firmcap.pipeline.ingest.readers.chunk import Chunk, FileContext
from firmcap.pipeline.ingest.readers.formats.grid import Grid
from firmcap.pipeline.ingest.readers.headers import Header, candidate_headers, fold
from firmcap.pipeline.ingest.readers.layouts import split_times
from firmcap.pipeline.ingest.readers.layouts.unread_columns import warn_of_unread_columns
from firmcap.pipeline.ingest.readers.problems import UnreadableFile, quote, settings_snippet
from firmcap.pipeline.ingest.readers.values.date_order import settle_date_order
from firmcap.pipeline.ingest.readers.values.numbers import detect_decimal_mark
from firmcap.schemas.feeds.base import SOURCE

SYSTEM_SERIES = ("load_mw", "wind_mw", "solar_mw")
_UNIT = re.compile(r"(?i)(?<![a-z])([kmg]wh?)(?![a-z])")
# Words in the folded headers that people give to the columns of `resources` whose default can add MW.
_TELLING_WORDS = {
    "retired_on": "^retire|decommission",
    "energy_mwh": "^(storage|battery|energy)?(energy|capacity|size)?mwh$|^(storage|energy)capacity$",
    "cod": "^(online|inservice|commercialoperation)(date)?$",
    "deliverability": "^deliverab(?!.*mw)",
    "poi_mw": "^(poi|interconnection)(limit|mw)",
}
_INTERVAL_START_SUBSTITUTES = {
    "interval_end": ("interval_end", "interval_end_time", "intervalendtime_gmt", "interval_end_utc"),
    "trade_date": ("trade_date", "opr_dt", "operating_date", "date"),
    "hour_ending": ("hour_ending", "opr_hr", "trade_hour", "he", "hr"),
    "interval": ("interval", "trade_interval", "interval_number"),
}


def header_names(context: FileContext) -> dict[str, tuple[str, ...]]:
    """The headers that may stand for each column of the feed. Those from the settings come first."""
    feed, settings = context.feed, context.settings
    known = {c.name: (c.name, *c.metadata["headers"]) for c in feed.columns if c.name not in SOURCE}
    if "interval_start" in known:
        known |= {"interval_minutes": ("interval_minutes",)} | _INTERVAL_START_SUBSTITUTES | known
    if feed.name == "showings":
        known |= {"month": ("month", "ra_month"), "year": ("year",)}
    for column in (*settings.columns, *settings.values, *(["resource_id"] if settings.resource_id else [])):
        if column not in known:
            raise UnreadableFile(
                f"{settings.path}: firmcap.toml sets its column {column!r}, which the {feed.name} feed does not have."
                f"{suggestion(column, known)} Its columns are {', '.join(known)}."
            )
    chosen = {column: (header,) for column, header in settings.columns.items()}
    return chosen | {column: aliases for column, aliases in known.items() if column not in chosen}


def constants(context: FileContext) -> dict[str, str]:
    """The values that the settings give to columns that the file lacks."""
    settings = context.settings
    values = {column: str(value) for column, value in settings.values.items()}
    if settings.resource_id:
        stem = re.sub(r"(\.[A-Za-z][A-Za-z0-9]{1,6})+$", "", PurePosixPath(settings.path).name)
        values["resource_id"] = settings.resource_id.replace("{name}", stem)
    return values


def missing_columns(header: Header, context: FileContext) -> list[str]:
    """The columns that a header would need besides its own."""
    present = header.places.keys() | constants(context).keys()
    if "interval_end" in present or {"trade_date", "hour_ending"} <= present:
        present.add("interval_start")
    if context.feed.name == "showings" and "month" in present and present.isdisjoint(("start_date", "end_date")):
        present |= {"start_date", "end_date"}
    if context.feed.name == "system_load":
        present |= {"wind_mw", "solar_mw"} if present.isdisjoint(SYSTEM_SERIES) else {*SYSTEM_SERIES}
    required = [column.name for column in context.feed.columns if column.metadata.get("required")]
    lacking = [name for name in required if name not in present]
    return lacking + [name for name in context.settings.columns if name not in (*header.places, *lacking)]


def _candidates(grid: Grid, context: FileContext) -> Iterator[Header]:
    names = header_names(context)
    return (split_times.find_partners(header, names, context) for header in candidate_headers(grid, names))


def find(grid: Grid, context: FileContext) -> Header | None:
    """The grid's header, less the columns that others make needless."""
    header = next((found for found in _candidates(grid, context) if not missing_columns(found, context)), None)
    if header is None:
        return None
    places, needless = header.places, set[str]()
    if "interval_start" in places:
        needless = {*_INTERVAL_START_SUBSTITUTES}
    elif "interval_end" in places:
        needless = {*_INTERVAL_START_SUBSTITUTES} - {"interval_end"}
    elif "start_date" in places:
        needless = {"month", "year"}
    kept = {name: place for name, place in places.items() if name.split()[0] not in needless}
    return Header(grid, header.row, kept, tuple(name for name in header.duplicated if name in kept))


def read(grid: Grid, context: FileContext) -> Iterator[Chunk] | None:
    header = find(grid, context)
    return chunks(header, context) if header else None


def chunks(header: Header, context: FileContext, rows: Iterator[pl.DataFrame] | None = None) -> Iterator[Chunk]:
    """Yields the rows under a header (or the `rows` that a layout made of them), with the settings' constants."""
    name, written = header.grid.name, header.written
    added = {column: value for column, value in constants(context).items() if column not in written}
    renamed = {"interval_end": "interval_start"} if "interval_end" in written else {}
    if "interval" in written and "interval_minutes" not in (*written, *added):
        raise UnreadableFile(
            f"{name} numbers the intervals of each hour and does not say how long they are. Add to firmcap.toml:"
            + settings_snippet(name, "values = { interval_minutes = 5 }")
        )
    _check_units(header, context)
    warn_of_near_misses(header, context)
    warn_of_unread_columns(header, context)
    numeric = [c.name for c in context.feed.columns if c.dtype == pl.Float64 or c.name == "value"]
    mark = "?"
    for cells in header.rows(context.problems) if rows is None else rows:
        if mark == "?":
            mark = detect_decimal_mark(pl.DataFrame([cells[c] for c in numeric if c in cells]), header.grid.marks)
        settle_date_order(name, cells, context)
        cells, titles = split_times.join_partners(cells, written, name, context)
        titles = {renamed.get(column, column): text for column, text in titles.items()}
        if added or renamed:
            cells = cells.rename(renamed).with_columns(**{c: pl.lit(value) for c, value in added.items()})
        yield context.chunk(name, cells, titles, decimal=mark, ends=bool(renamed))


def _check_units(header: Header, context: FileContext) -> None:
    """Refuses a header from the settings that names another unit than its column has."""
    for column, text in context.settings.columns.items() if not context.settings.unit else ():
        own, named = _UNIT.search(column), _UNIT.search(text)
        if own and named and own[1] != named[1].lower():
            raise UnreadableFile(
                f"{header.grid.name}, line {header.row[0]}: {quote(text)} stands for {column}, and names another "
                "unit. Say which is right in firmcap.toml:"
                + settings_snippet(context.settings.path, f'unit = "{named[1]}"')
            )


def warn_of_near_misses(header: Header, context: FileContext) -> None:
    """Warns of a header that looks like an optional column's, which would silently take its default."""
    present = {*header.places, *constants(context), *SOURCE, "interval_start"}
    absent = tuple(
        (name, column.name)
        for column in context.feed.columns
        if column.name not in present
        for name in (column.name, *column.metadata["headers"])
    )
    for cell in header.ignored:
        if meant := _nearest(cell, absent):
            text = "a column is not read, though its name is close to one of the feed's. Rename it if it is that one."
            context.problems.warn(header.grid.name, text, f"{quote(cell)} for {meant}")


@lru_cache(maxsize=4096)
def _nearest(cell: str, absent: tuple[tuple[str, str], ...]) -> str | None:
    known = {fold(name): column for name, column in absent}
    told = (column for column, words in _TELLING_WORDS.items() if re.search(words, fold(cell)))
    alike = (known[name] for name in get_close_matches(fold(cell), known, 1, 0.85))
    return next((column for column in (*alike, *told) if column in known.values()), None)


def no_header_error(grids: list[Grid], context: FileContext) -> UnreadableFile:
    """The error for grids without the feed's header, with the settings that would mend the nearest row."""
    feed = context.feed.name
    rows = [header for grid in grids for header in _candidates(grid, context)]
    widest = max(((grid, row) for grid in grids for row in grid.top), key=lambda at: sum(map(bool, at[1][1])))
    header = max(rows, key=lambda found: len(found.places), default=Header(*widest, {}))
    lacking = missing_columns(header, context)
    unused = header.ignored
    mapped = [column for column in lacking if column != "resource_id" or len(unused) >= len(lacking)]
    in_order = len(unused) == len(mapped)
    guesses = [json.dumps(unused[n][:60] if in_order else "ITS HEADER") for n in range(len(mapped))]
    pairs = ", ".join(f"{column} = {guess}" for column, guess in zip(mapped, guesses, strict=True))
    lines = [f"columns = {{ {pairs} }}"] if mapped else []
    if len(mapped) < len(lacking):
        lines.append('resource_id = "{name}"  # the ID; {name} stands for the name of the file')
    if "mwh" in lacking:
        named = {unit for cell in unused for unit in _UNIT.findall(cell)}
        lines.append(f'unit = "{named.pop() if len(named) == 1 else "?"}"  # kW, kWh, MW or MWh')
    if "interval_start" in lacking:
        lines.append('stamps = "start"  # or "end", if a stamp ends its interval')
    found = some([quote(cell) for cell in header.row[1] if cell], 20)
    return UnreadableFile(
        f"{header.grid.name}, line {header.row[0]}: the {feed} feed needs the column{'s' * (len(lacking) > 1)} "
        f"{', '.join(lacking)}, and this header has {found}. Add what is missing or move the file out of "
        f"inputs/{feed}/. If its columns only have other names, check these lines and add them to firmcap.toml:"
        + settings_snippet(context.settings.path, *lines)
    )


def nearest_header_lacks(grid: Grid, context: FileContext) -> list[str]:
    """What the row nearest to a header lacks, if it names several of the feed's columns."""
    header = max(_candidates(grid, context), key=lambda found: len(found.places), default=None)
    return missing_columns(header, context) if header and len(header.places) > 1 else []
