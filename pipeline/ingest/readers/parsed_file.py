"""The cached result of parsing one file, and helpers that name a feed's columns in SQL."""

from dataclasses import dataclass, field
from typing import Any

from firmcap.pipeline.core.database import identifier, literal
from firmcap.pipeline.ingest.readers.spans import Series, Span
from firmcap.schemas.table import Shape


@dataclass
class ParsedFile:
    """Where one file's rows are stored, and what merging needs to know of them without reading them again.

    object           the stored Parquet object, which may hold other files' rows too; `stored` is its row count
    rows, warnings   by source
    select, where    SQL for the columns and rows of a Parquet file that was stored unchanged
    spans            for each time series: [source, *series, first, last, step, closest], as in `Span`
    inferred_length  the sources whose interval_minutes must be inferred from the spacing of their rows
    days, reports    outages: the report dates read, and the trade date of each source that is a daily report
    undated, ends    outages without report dates: each source's first and last start, and its last end
    ignored          the headers of the columns that were not read
    corrected        how its rows differ from those that earlier releases read, for `verify` to quote
    offsets          for each source, how many times have their zone given, and how many are assumed to be Pacific
    date_orders      for each source, what its dates show of the order of day and month, and an example
    without_product  showings: the sources that have no column for the product
    last_cells       the source, line and column of each last value that may be cut, and has no series to judge it by
    parents          resources: for each source, the MW of each parent that was made from its units
    """

    object: str | None = None
    rows: dict[str, int] = field(default_factory=dict)
    stored: int = 0
    select: dict[str, str] = field(default_factory=dict)
    where: str | None = None
    warnings: dict[str, list[str]] = field(default_factory=dict)
    spans: list[list[Any]] = field(default_factory=list)
    inferred_length: list[str] = field(default_factory=list)
    days: list[str] = field(default_factory=list)
    undated: dict[str, list[str]] = field(default_factory=dict)
    reports: dict[str, str] = field(default_factory=dict)
    ends: dict[str, str] = field(default_factory=dict)
    ignored: list[str] = field(default_factory=list)
    corrected: list[str] = field(default_factory=list)
    offsets: dict[str, list[int]] = field(default_factory=dict)
    date_orders: dict[str, list[str]] = field(default_factory=dict)
    without_product: list[str] = field(default_factory=list)
    last_cells: list[list[Any]] = field(default_factory=list)
    parents: dict[str, dict[str, float]] = field(default_factory=dict)

    def add_span(self, series: Series, span: Span) -> None:
        self.spans.append([*series, span.first, span.last, span.step, span.closest])


def series_columns(feed: Shape) -> list[str]:
    """The key columns that tell one time series of a feed from another."""
    return [name for name in feed.key if name != "interval_start"]


def value_columns(feed: Shape) -> list[str]:
    """The columns that are neither key nor source."""
    return [c.name for c in feed.columns if c.name not in feed.key and not c.name.startswith("source_")]


def unit_columns(feed: Shape) -> list[str]:
    """The columns that a file's unit applies to."""
    return [name for name in feed.dtypes if "mw" in name.split("_") or name.endswith("mwh")]


def key_sql(feed: Shape) -> dict[str, str]:
    """SQL for each column of a feed's key. A resource has many exempt outages, but one adjustment in MW."""
    key = {name: identifier(name) for name in feed.key}
    return key | {"value": "if(field = 'exempt_outage', value, null)"} if feed.name == "adjustments" else key


def sql_struct(names: list[str]) -> str:
    return f"struct_pack({', '.join(map(identifier, names)) or 'nothing := 0'})"


def sql_in(column: str, texts: list[str]) -> str:
    return f"{column} in ({', '.join(map(literal, texts))})"
