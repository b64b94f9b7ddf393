"""What a layout is given, and what it gives back."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date

import polars as pl

from firmcap.pipeline.core.clock import PACIFIC
from firmcap.pipeline.ingest.readers.findings import Findings
from firmcap.pipeline.ingest.readers.rules import FileSettings
from firmcap.schemas.table import Shape

_SAYS_UTC = re.compile(r"(?i)(gmt|utc)\W*$|^\W*(gmt|utc)")


@dataclass(frozen=True)
class Style:
    """How a batch's cells are to be understood. Batches of one style are typed together.

    headers  each column's header as written
    decimal  the decimal mark, or "?" where the file leaves it open
    utc      the columns whose header says that their times are in UTC, whatever the zone
    ends     stamps mark the end of their interval
    """

    headers: tuple[tuple[str, str], ...] = ()
    decimal: str = "."
    zone: str = PACIFIC
    day_first: bool = False
    ends: bool = False
    unit: str | None = None
    utc: tuple[str, ...] = ()

    def zone_of(self, column: str) -> str:
        return "UTC" if column in self.utc else self.zone


@dataclass(frozen=True)
class Batch:
    """Rows under the feed's column names, with source_file and source_line. Cells may be text or typed."""

    rows: pl.DataFrame
    style: Style

    def header(self, column: str) -> str:
        """A column as a message names it."""
        written = " ".join(dict(self.style.headers).get(column, column).split())
        return written if written == column else f"{written} ({column})"

    def refuse(self, findings: Findings, bad: pl.Series, column: str, what: str) -> None:
        """Refuses the cells of a column where `bad` is true."""
        if bad.any():
            findings.cells(self.rows.filter(bad), column, self.header(column), what)


@dataclass
class Reading:
    """The reading of one file for one feed.

    A layout sets `report_day` for the ISO's report of one day, and `parents` as a `Piece` has them.
    """

    feed: Shape
    settings: FileSettings
    findings: Findings
    report_day: date | None = field(default=None, init=False)
    parents: dict[str, dict[str, float]] = field(default_factory=dict, init=False)

    def batch(self, name: str, rows: pl.DataFrame, headers: Mapping[str, str], **style: object) -> Batch:
        """A batch in the style that a layout found, but for what the file's settings say."""
        said = self.settings
        given = {"decimal": said.decimal, "zone": said.time_zone, "day_first": said.day_first, "unit": said.unit}
        style |= {key: value for key, value in given.items() if value}
        if said.stamps:
            style["ends"] = said.stamps == "end"
        if not said.time_zone:
            style["utc"] = tuple(column for column, text in headers.items() if _SAYS_UTC.search(text))
        named = rows.hstack([pl.Series("source_file", [name]).new_from_index(0, rows.height)])
        return Batch(named, Style(tuple(headers.items()), **style))  # type: ignore[arg-type]
