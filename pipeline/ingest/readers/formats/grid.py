"""The grid: a file's cells by row and column, before anyone knows where the header is."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field

import polars as pl

from firmcap.pipeline.ingest.readers import limits
from firmcap.pipeline.ingest.readers.problems import UnreadableFile

Row = tuple[int, list[str]]


@dataclass(frozen=True)
class Grid:
    """A text file under one delimiter, a sheet, or a Parquet file.

    top     the first rows that are not empty, each with its line
    below   the rows under a row of `top`, in chunks: source_line, and the cells in columns "0", "1", ...
    marks   the decimal marks that its numbers might have
    merged  a sheet's merged ranges: first and last line, first and last column

    A sheet also has its `hidden_rows`, and in `percents` the lines of each column's cells that show a percentage.
    `may_have_commas` says that no setting gives the decimal mark of its text cells, and `pointed_texts` are those
    like 1.234, which a decimal comma makes thousands, each with whether a true number looks the same.

    `is_1904` says that a sheet counts its days from 1904, and `is_unterminated` that a text file, once read to
    its end, has no final line break.
    """

    name: str
    top: list[Row]
    below: Callable[[Row], Iterator[pl.DataFrame]]
    marks: str = "."
    sheet: str | None = None
    hidden: bool = False
    merged: Sequence[tuple[int, int, int, int]] = ()
    hidden_rows: Sequence[int] = ()
    percents: Mapping[int, Sequence[int]] = field(default_factory=dict)
    may_have_commas: bool = False
    pointed_texts: Mapping[str, bool] = field(default_factory=dict)
    is_1904: bool = False
    is_unterminated: Callable[[], bool] = bool


def check_width(name: str, columns: int) -> None:
    if columns > limits.COLUMNS:
        raise UnreadableFile(
            f"{name} has {columns:,} columns, and the limit is {limits.COLUMNS:,}. Save only the table's columns."
        )


def is_constant(cells: pl.Series) -> bool:
    """Whether all cells have one value. Most chunks of a large file have one ID, and this beats hashing."""
    return bool(cells.len()) and not cells.has_nulls() and cells[0] == cells[-1] and (cells == cells[0]).all()
