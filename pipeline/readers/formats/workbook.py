"""Excel workbooks. Every cell is read as text, so that no type is guessed."""

import io
import re
import zipfile
from collections.abc import Iterator
from functools import partial

import fastexcel
import numpy as np
import polars as pl

from firmcap.pipeline.readers import limits
from firmcap.pipeline.readers.findings import Unreadable
from firmcap.pipeline.readers.formats.archives import Workbook, check_whole, unpacking
from firmcap.pipeline.readers.formats.grid import Grid, Row, check_width
from firmcap.pipeline.readers.formats.sheet_xml import Survey, check_string_count, sheet_paths, survey


def grids(book: Workbook) -> Iterator[Grid]:
    """The sheets that are not hidden."""
    with unpacking(book.name), zipfile.ZipFile(io.BytesIO(book.data)) as archive:
        size = sum(entry.file_size for entry in archive.infolist())
        book.allowance.spend(size)
        check_whole(book.name, size)
        check_string_count(archive)
        sheets = {sheet: survey(archive.read(path)) for sheet, path in sheet_paths(archive).items()}
    for sheet, found in sheets.items():
        check_width(book.name, found.columns)
        if found.rows * found.columns > limits.SHEET_CELLS:
            raise Unreadable(
                f"{book.name}: the sheet {sheet!r} spans {found.rows:,} rows by {found.columns:,} columns, and the "
                f"limit is {limits.SHEET_CELLS:,} cells. Delete the stray cells far from the table."
            )
        cells = _cells(book, sheet, found)
        yield Grid(book.name, _top(cells), partial(_below, cells), sheet=sheet)


def _cells(book: Workbook, sheet: str, found: Survey) -> pl.DataFrame:
    try:
        loaded = fastexcel.read_excel(book.data).load_sheet(sheet, header_row=None, skip_rows=0, dtypes="string")
        cells = loaded.to_polars()
    except BaseException as error:
        # A fault in the Rust reader arrives as a PanicException, which is no Exception and cannot be imported.
        if not isinstance(error, Exception) and type(error).__name__ != "PanicException":
            raise
        reason = re.sub(r"\s+", " ", str(error))[:120]
        raise Unreadable(f"{book.name} is a damaged workbook ({reason}). Download or save it again.") from None
    cells.columns = [str(n) for n in range(cells.width)]
    # The reader gives an error such as #NAME? as a blank, which in an outage's end would mean "still out".
    for column, errors in found.errors.items():
        if column < cells.width and (inside := {row: text for row, text in errors.items() if row < cells.height}):
            cells = cells.with_columns(cells[str(column)].scatter(list(inside), list(inside.values())))
    return cells


def _top(cells: pl.DataFrame) -> list[Row]:
    top: list[Row] = []
    for line, row in enumerate(cells.iter_rows(buffer_size=64), start=1):
        if any(row) and any(texts := [cell.strip() if cell else "" for cell in row]):
            top.append((line, texts))
            if len(top) > limits.TITLE_ROWS:
                break
    return top


def _below(cells: pl.DataFrame, header: Row) -> Iterator[pl.DataFrame]:
    rows = cells.slice(header[0])
    yield rows.hstack([pl.Series("source_line", np.arange(header[0] + 1, cells.height + 1))])
