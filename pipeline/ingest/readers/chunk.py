"""What a layout is given (`FileContext`), and what it yields (`Chunk`)."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date

import polars as pl

from firmcap.pipeline.core.clock import PACIFIC
from firmcap.pipeline.ingest.readers.problems import Problems
from firmcap.pipeline.ingest.readers.rules import FileSettings
from firmcap.schemas.table import Shape

SAYS_UTC = re.compile(r"(?i)(gmt|utc)\W*($| \+ )|^\W*(gmt|utc)")


@dataclass(frozen=True)
class CellStyle:
    """How to interpret a chunk's cells. Chunks of one style can be typed together.

    headers  each column's header as written
    decimal  the decimal mark, or "?" if the file leaves it open
    zone     the zone that the settings or the layout state; without one, Pacific time is assumed
    ends     a timestamp marks the end of its interval
    utc      the columns whose header says UTC, whatever `zone` is
    """

    headers: tuple[tuple[str, str], ...] = ()
    decimal: str = "."
    zone: str | None = None
    day_first: bool = False
    ends: bool = False
    unit: str | None = None
    utc: tuple[str, ...] = ()

    def zone_of(self, column: str) -> str:
        return "UTC" if column in self.utc else self.zone or PACIFIC


@dataclass(frozen=True)
class Chunk:
    """Some rows of one source under the feed's column names, with source_file and source_line. Not yet typed."""

    rows: pl.DataFrame
    style: CellStyle

    def header(self, column: str) -> str:
        """The name of a column in a message: its header as written, then the feed's name for it."""
        written = " ".join(dict(self.style.headers).get(column, column).split())
        return written if written == column else f"{written} ({column})"

    def refuse(self, problems: Problems, bad: pl.Series, column: str, what: str) -> None:
        """Refuses the cells of a column where `bad` is true."""
        if bad.any():
            problems.refuse_cells(self.rows.filter(bad), column, self.header(column), what)


@dataclass
class FileContext:
    """The feed, settings and problems of one file that is being read.

    A layout sets `report_day` for a daily outage report, `parents` as `ParsedFile` describes, and `is_iso_layout`
    for one of the ISO's own, whose dates have the month first. `shows_day_first` says that the file's own dates,
    and not the user, set `day_first`.
    """

    feed: Shape
    settings: FileSettings
    problems: Problems
    report_day: date | None = field(default=None, init=False)
    is_iso_layout: bool = field(default=False, init=False)
    shows_day_first: bool = field(default=False, init=False)
    parents: dict[str, dict[str, float]] = field(default_factory=dict, init=False)

    def chunk(self, name: str, rows: pl.DataFrame, headers: Mapping[str, str], **style: object) -> Chunk:
        """Makes a chunk in the style that a layout detected. The file's settings override it."""
        settings = self.settings
        given = {"decimal": settings.decimal, "zone": settings.time_zone, "unit": settings.unit}
        style |= {key: value for key, value in given.items() if value} | {"day_first": settings.day_first}
        if settings.stamps:
            style["ends"] = settings.stamps == "end"
        if not settings.time_zone:
            style["utc"] = tuple(column for column, text in headers.items() if SAYS_UTC.search(text))
        named = rows.hstack([pl.Series("source_file", [name]).new_from_index(0, rows.height)])
        return Chunk(named, CellStyle(tuple(headers.items()), **style))  # type: ignore[arg-type]
