"""Excel workbooks. Every cell is read as text, so that no type is guessed."""

import io
import re
import zipfile
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from functools import partial

import fastexcel
import numpy as np
import polars as pl

from firmcap.pipeline.ingest.readers import limits
from firmcap.pipeline.ingest.readers.formats import sheet_xml
from firmcap.pipeline.ingest.readers.formats.archives import Workbook, check_whole, unpacking
from firmcap.pipeline.ingest.readers.formats.grid import Grid, Row, check_width
from firmcap.pipeline.ingest.readers.problems import UnreadableFile


def read_grids(book: Workbook) -> Iterator[Grid]:
    """The sheets that are shown, and then the hidden ones that can be read within the limits."""
    with unpacking(book.name), zipfile.ZipFile(io.BytesIO(book.data)) as archive:
        size = sum(entry.file_size for entry in archive.infolist())
        book.budget.spend(size)
        check_whole(book.name, size)
        sheet_xml.check_string_count(archive)
        sheets, mended = {}, {}
        visible, hidden = sheet_xml.sheet_paths(archive)
        unseen = {sheet: sheet_xml.extent(archive.read(path)) for sheet, path in hidden.items()}
        for sheet, path in visible.items():
            xml = archive.read(path)
            sheets[sheet] = sheet_xml.extent(xml)
            if (rewritten := sheet_xml.errors_to_text(xml)) != xml:
                mended[path] = rewritten
        book = replace(book, data=_repack(archive, mended)) if mended else book
    for sheet, (rows, columns) in sheets.items():
        yield _grid(book, sheet, rows, columns)
    for sheet, (rows, columns) in unseen.items():
        with suppress(UnreadableFile):
            yield replace(_grid(book, sheet, rows, columns), hidden=True)


def _grid(book: Workbook, sheet: str, rows: int, columns: int) -> Grid:
    check_width(book.name, columns)
    if rows * columns > limits.SHEET_CELLS:
        raise UnreadableFile(
            f"{book.name}: the sheet {sheet!r} spans {rows:,} rows by {columns:,} columns, and the "
            f"limit is {limits.SHEET_CELLS:,} cells. Delete the stray cells far from the table."
        )
    cells = _cells(book, sheet)
    return Grid(book.name, _top(cells), partial(_below, cells), sheet=sheet)


def use_decimal_commas(grid: Grid) -> Grid:
    """A sheet whose text has decimal commas. Its true numbers, which come with a point, are written alike."""
    commas = pl.col(pl.String).str.replace(r"^(-?\d+)\.(\d*[1-9])$", "$1,$2")
    return replace(grid, below=lambda header: (rows.with_columns(commas) for rows in grid.below(header)))


def _repack(archive: zipfile.ZipFile, changed: dict[str, bytes]) -> bytes:
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as copy:
        for name in dict.fromkeys(filter(None, archive.namelist())):
            copy.writestr(name, changed.get(name) or archive.read(name))
    return data.getvalue()


def _cells(book: Workbook, sheet: str) -> pl.DataFrame:
    try:
        loaded = fastexcel.read_excel(book.data).load_sheet(sheet, header_row=None, skip_rows=0, dtypes="string")
        cells = loaded.to_polars()
    except BaseException as error:
        # A fault in the Rust reader arrives as a PanicException, which is no Exception and cannot be imported.
        if not isinstance(error, Exception) and type(error).__name__ != "PanicException":
            raise
        reason = re.sub(r"\s+", " ", str(error))[:120]
        raise UnreadableFile(f"{book.name} is a damaged workbook ({reason}). Download or save it again.") from None
    cells.columns = [str(n) for n in range(cells.width)]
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
