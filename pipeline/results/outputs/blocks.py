"""What a report section is made of. All text is plain text: the page escapes it."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import Any

import polars as pl

from firmcap.pipeline.core.database import Relation
from firmcap.pipeline.core.numbers import decimals, number

Rows = pl.DataFrame | Relation

# Okabe and Ito's colours, which stay apart under every common colour blindness.
BLUE, ORANGE, GREEN, SKY, RED, PINK, _YELLOW, GREY = PALETTE = (
    "#0072b2", "#e69f00", "#009e73", "#56b4e9", "#d55e00", "#cc79a7", "#f0e442", "#8a96a3",
)  # fmt: skip
YEAR_COLOURS = (BLUE, RED, GREEN, PINK, GREY)
MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")


def frame(rows: Rows) -> pl.DataFrame:
    return rows if isinstance(rows, pl.DataFrame) else rows.pl()


def in_words(*columns: str) -> pl.Expr:
    """Columns of codes as a reader would write them: PLANT_TROUBLE becomes plant trouble."""
    return pl.col(*columns).str.to_lowercase().str.replace_all("_", " ")


@dataclass(frozen=True)
class Text:
    """A paragraph. A `lead` one states a finding, in larger type."""

    text: str
    lead: bool = False


@dataclass(frozen=True)
class Note:
    """A caution that the reader must not miss."""

    text: str


@dataclass(frozen=True)
class Bullets:
    """Cautions of one kind. Those after the first few are folded."""

    title: str
    texts: Sequence[str]


@dataclass(frozen=True)
class Figure:
    label: str
    value: str
    unit: str = ""
    note: str = ""


@dataclass(frozen=True)
class Figures:
    """A row of headline numbers."""

    figures: Sequence[Figure]


class Chart:
    """A Vega-Lite spec without its data. Charts stand two to a row unless `wide`.

    `caption` says what the chart shows, for sighted readers and screen readers alike.
    """

    def __init__(self, title: str, rows: Rows, spec: dict[str, Any], caption: str = "", wide: bool = False) -> None:
        self.title, self.rows, self.spec, self.caption, self.wide = title, frame(rows), spec, caption, wide


@dataclass(frozen=True)
class Col:
    """A column of a grid. `format` is a Python format spec, such as ",.0f" or ".1%".

    A `minor` column is left out on a screen as narrow as a phone's. With `filter`, the page offers its values
    in a drop-down. A workbook offers the `choices` in each of its cells.
    """

    name: str
    label: str
    format: str | None = None
    minor: bool = False
    filter: bool = False
    choices: Sequence[str] = ()

    def text(self, value: Any) -> str:
        if value is None:
            return "–"
        if isinstance(value, bool):
            return "yes" if value else "no"
        if isinstance(value, datetime):
            return f"{value.astimezone(UTC):%Y-%m-%d %H:%M} UTC" if value.tzinfo else f"{value:%Y-%m-%d %H:%M}"
        if self.format or isinstance(value, float):
            return number(value, self.format or f",.{decimals(self.name)}f")
        return str(value)


class Grid:
    """A table, which the reader can sort, and search when it is long.

    With `total` its last row is a sum. A `folded` one is closed until the reader opens it. `links` are the
    places on the page that each row's first cell leads to.
    """

    def __init__(
        self,
        title: str,
        rows: Rows,
        columns: Sequence[Col] = (),
        caption: str = "",
        total: bool = False,
        folded: bool = False,
        links: Sequence[str] = (),
    ) -> None:
        self.title, self.caption, self.total, self.folded, self.links = title, caption, total, folded, links
        found = frame(rows)
        self.columns = list(columns) or [Col(name, name) for name in found.columns]
        self.rows = found.select(column.name for column in self.columns)

    @property
    def numeric(self) -> list[bool]:
        return [dtype.is_numeric() for dtype in self.rows.dtypes]

    def cells(self, most: int | None = None) -> list[list[str]]:
        """The first rows as text."""
        return [[c.text(v) for c, v in zip(self.columns, row, strict=True)] for row in self.rows[:most].rows()]


@dataclass(frozen=True)
class Widget:
    """An interactive part: the package's own markup, style and script, and the JSON that the script reads."""

    name: str
    markup: str
    style: str
    script: str
    data: Any


Block = Text | Note | Bullets | Figures | Chart | Grid | Widget
