"""What is kept of one input file between builds."""

from dataclasses import dataclass, field
from typing import Any

from firmcap.pipeline.core.database import identifier, literal
from firmcap.pipeline.ingest.readers.spans import Series, Span
from firmcap.schemas.table import Shape


@dataclass
class Piece:
    """A file's rows in a stored object, which may hold other files' rows too.

    rows     the count for each table in the file: itself, or the members of an archive
    stored   the count for the whole object
    select   SQL for each column that the object does not have as it is, and `where` for the rows
    spans    for a series: [table, *series, first, last, step, closest]
    spaced   the tables whose interval_minutes is left to the spacing
    days     for outages: the report dates read; `undated` and `reports` are by table
    ends     for each undated table: the last day that an outage with an end reaches
    ignored  the headers of the columns that were not read
    parents  for each table of resources: the MW of the units of each parent that has no row in it
    """

    object: str | None = None
    rows: dict[str, int] = field(default_factory=dict)
    stored: int = 0
    select: dict[str, str] = field(default_factory=dict)
    where: str | None = None
    notes: dict[str, list[str]] = field(default_factory=dict)
    spans: list[list[Any]] = field(default_factory=list)
    spaced: list[str] = field(default_factory=list)
    days: list[str] = field(default_factory=list)
    undated: dict[str, list[str]] = field(default_factory=dict)
    reports: dict[str, str] = field(default_factory=dict)
    ends: dict[str, str] = field(default_factory=dict)
    ignored: list[str] = field(default_factory=list)
    parents: dict[str, dict[str, float]] = field(default_factory=dict)

    def add_span(self, series: Series, span: Span) -> None:
        self.spans.append([*series, span.first, span.last, span.step, span.closest])


def series_columns(feed: Shape) -> list[str]:
    """What tells one series of a feed from another, beside the file."""
    return [name for name in feed.key if name != "interval_start"]


def values_of(feed: Shape) -> list[str]:
    """The columns that are neither key nor source."""
    return [c.name for c in feed.columns if c.name not in feed.key and not c.name.startswith("source_")]


def listed(names: list[str]) -> str:
    return ", ".join(map(identifier, names))


def among(column: str, texts: list[str]) -> str:
    return f"{column} in ({', '.join(map(literal, texts))})"
