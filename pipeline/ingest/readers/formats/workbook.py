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
from firmcap.pipeline.ingest.readers.formats.archives import Workbook, unpacking
from firmcap.pipeline.ingest.readers.formats.grid import Grid, Row, check_width
from firmcap.pipeline.ingest.readers.formats.sheet_cells import refuse_twin_numbers
from firmcap.pipeline.ingest.readers.problems import UnreadableFile


def read_grids(book: Workbook) -> Iterator[Grid]:
    """The sheets that are shown, and then the hidden ones that can be read within the limits."""
    with unpacking(book.name), zipfile.ZipFile(io.BytesIO(book.data)) as archive:
        # Each part is read up to the size that it claims. One that is longer then fails its checksum.
        parts = {entry.filename: archive.open(entry).read(entry.file_size + 1) for entry in archive.infolist()}
        visible, hidden, is_1904 = sheet_xml.describe_book(parts)
        strings = sheet_xml.shared_strings(parts)
        styles, pointed = sheet_xml.percent_styles(parts), sheet_xml.pointed_texts(parts)
        paths = visible | hidden
        sheets = {name: sheet_xml.describe_sheet(parts[path], strings, styles) for name, path in paths.items()}
        mended = {path: sheet_xml.errors_to_text(parts[path]) for path in visible.values()}
        if any(xml != parts[path] for path, xml in mended.items()):
            book = replace(book, data=_repack(parts | mended))
        del parts, mended
    for name in visible:
        yield replace(_grid(book, name, sheets[name], is_1904), pointed_texts=pointed)
    for name in hidden:
        with suppress(UnreadableFile):
            yield replace(_grid(book, name, sheets[name], is_1904), hidden=True)


def _grid(book: Workbook, name: str, sheet: sheet_xml.Sheet, is_1904: bool) -> Grid:
    check_width(book.name, sheet.columns)
    if sheet.rows * sheet.columns > limits.SHEET_CELLS:
        raise UnreadableFile(
            f"{book.name}: the sheet {name!r} spans {sheet.rows:,} rows by {sheet.columns:,} columns, and the "
            f"limit is {limits.SHEET_CELLS:,} cells. Delete the stray cells far from the table."
        )
    book.budget.reserve(sheet.repeated_text)
    cells, margin = _cells(book, name)
    last_row, last_place = cells.shape[0], cells.shape[1] - 1
    merged = [(a, min(b, last_row), c - margin, min(d - margin, last_place)) for a, b, c, d in sheet.merged]
    if sum(max(b - a + 1, 0) * max(d - c + 1, 0) for a, b, c, d in merged) > limits.SHEET_CELLS:
        raise UnreadableFile(f"{book.name} is a damaged workbook (its merged cells overlap). Save it again.")
    return Grid(
        book.name,
        _top(cells),
        partial(_below, cells),
        sheet=name,
        merged=merged,
        hidden_rows=sheet.hidden_rows,
        percents={column - margin: lines for column, lines in sheet.percents.items()},
        may_have_commas=True,
        is_1904=is_1904,
    )


def use_decimal_mark(grid: Grid, mark: str) -> Grid:
    """A sheet whose text has this decimal mark. Its true numbers, which come with a point, are written alike."""
    if mark == ".":
        return replace(grid, may_have_commas=False)
    cell = pl.col(pl.String)
    number = cell.str.replace(r"^(-?\d+)\.(\d*[1-9])$", "$1,$2")
    commas = pl.when(cell.is_in([*grid.pointed_texts])).then(cell).otherwise(number) if grid.pointed_texts else number

    def below(header: Row) -> Iterator[pl.DataFrame]:
        for rows in grid.below(header):
            refuse_twin_numbers(grid, rows)
            yield rows.with_columns(commas)

    return replace(grid, below=below, may_have_commas=False)


def _repack(parts: dict[str, bytes]) -> bytes:
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as copy:
        for name in filter(None, parts):
            copy.writestr(name, parts[name])
    return data.getvalue()


def _cells(book: Workbook, sheet: str) -> tuple[pl.DataFrame, int]:
    """A sheet's cells from its first row, and the count of empty columns to their left."""
    try:
        loaded = fastexcel.read_excel(book.data).load_sheet(sheet, header_row=None, skip_rows=0, dtypes="string")
        cells = loaded.to_polars()
        margin = min((column.absolute_index for column in loaded.selected_columns), default=0)
    except BaseException as error:
        # A fault in the Rust reader arrives as a PanicException, which is no Exception and cannot be imported.
        if not isinstance(error, Exception) and type(error).__name__ != "PanicException":
            raise
        reason = re.sub(r"\s+", " ", str(error))[:120]
        raise UnreadableFile(f"{book.name} is a damaged workbook ({reason}). Download or save it again.") from None
    cells.columns = [str(n) for n in range(cells.width)]
    return cells, margin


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
