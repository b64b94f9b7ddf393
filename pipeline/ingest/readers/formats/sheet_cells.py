"""Cells that mean other than a sheet stores: merged ones, dates counted from 1904, and text with a decimal comma."""

import re
from collections.abc import Mapping
from datetime import timedelta

import polars as pl

from firmcap.pipeline.core.clock.stamps import stamp
from firmcap.pipeline.ingest.readers.formats.grid import Grid
from firmcap.pipeline.ingest.readers.problems import Problems, UnreadableFile
from firmcap.schemas.feeds import FEEDS
from firmcap.schemas.table import shape

_COLUMNS = [column for model in FEEDS.values() for column in shape(model).columns]
DATES = {column.name for column in _COLUMNS if column.dtype.is_temporal()} | {"trade_date", "interval_end"}
_NOT_AMOUNTS = {column.name for column in _COLUMNS if column.dtype == pl.String} - {"value"} | DATES | {"parent"}
_WITH_COMMA = r"^\s*[-+(]?(\d+|[1-9]\d{0,2}([.\s]\d{3})+),\d+[\s%)/A-Za-z]*$"
_OPEN = r"^\D*[1-9]\d{0,2},\d{3}\D*$"
# Commas between thousands, and text that may have a thousands point and is not known to be text.
_AGAINST_COMMAS = r",\d{3}[.,]\d|^(\s|[+(])*-?[1-9]\d{0,2}\.\d{3}[\s%)/A-Za-z]+$|^[\s+(]+-?[1-9]\d{0,2}\.\d{3}$"
_FROM_1900_TO_1904 = timedelta(days=1462)


def fill_merged(
    grid: Grid, rows: pl.DataFrame, cells: pl.DataFrame, places: Mapping[str, int], margin: int, problems: Problems
) -> pl.DataFrame:
    """Gives each of `rows` the value of a merged cell that covers it. `cells` is the whole sheet under the header.

    A cell that is merged to the right from the table's first column, `margin`, is a heading and stays where it is.
    """
    first, read = cells["source_line"][0], set(places.values())
    filled: dict[int, list[str | None]] = {}
    for top, bottom, left, right in grid.merged:
        if first <= top < first + cells.height and 0 <= left < cells.width - 1:
            for place in read.intersection(range(left + (top == bottom), (left if left <= margin else right) + 1)):
                column = filled[place] = filled.get(place) or cells[:, place].to_list()
                start, end = top - first, min(bottom - first + 1, cells.height)
                column[start:end] = [cells[start, left]] * (end - start)
    if not filled:
        return rows
    at = rows["source_line"] - first
    mended = rows.with_columns(
        pl.Series(name, filled[place], pl.String).gather(at) for name, place in places.items() if place in filled
    )
    changed = rows.filter(pl.any_horizontal(mended[name].ne_missing(rows[name]) for name in places))
    if changed.height:
        text = "a merged cell gives its value to each row and column that it covers."
        problems.warn_rows(changed.with_columns(source_file=pl.lit(grid.name)), text)
        problems.corrected.append("A merged cell of a workbook fills all that it covers. Before, the rest was blank.")
    return mended


def read_decimal_commas(grid: Grid, rows: pl.DataFrame, problems: Problems) -> pl.DataFrame:
    """Gives a point to numbers typed as text with a decimal comma, if one proves it and none speaks against it."""
    names = [column for column in rows.columns[:-1] if column.split()[0] not in _NOT_AMOUNTS]
    if not any(rows[column].str.contains(",", literal=True).any() for column in names):
        return rows
    amounts = pl.col(names)
    has_comma = amounts.str.contains(_WITH_COMMA)
    is_text = has_comma | amounts.is_in(pl.Series(list(grid.pointed_texts), dtype=pl.String).implode())
    proves = has_comma & ~amounts.str.contains(_OPEN)
    proofs, texts, against = (
        sum(rows.select(cells.sum()).row(0)) for cells in (proves, is_text, amounts.str.contains(_AGAINST_COMMAS))
    )
    # One cell alone may be a slip in a US sheet, and must not change another a thousandfold.
    if not proofs or against or proofs == 1 < texts:
        return rows
    refuse_twin_numbers(grid, rows.select(amounts))
    text = (
        'numbers typed as text are read with a decimal comma. Confirm that with decimal = "," under [[inputs.files]].'
    )
    problems.warn_rows(rows.filter(pl.any_horizontal(is_text)).with_columns(source_file=pl.lit(grid.name)), text)
    pointed = amounts.str.replace_all(".", "", literal=True).str.replace(",", ".", literal=True)
    return rows.with_columns(pl.when(is_text).then(pointed).otherwise(amounts))


def refuse_twin_numbers(grid: Grid, cells: pl.DataFrame) -> None:
    """Refuses a cell like 1.234 beside decimal commas, if it could be the workbook's text or its number."""
    for twin in (text for text, is_number_too in grid.pointed_texts.items() if is_number_too):
        if cells.select(pl.any_horizontal(pl.col(pl.String) == twin).any()).item():
            raise UnreadableFile(
                f"{grid.name} has {twin} both as a number and as text, which beside decimal commas is "
                f"{twin.replace('.', '')}. The two cannot be told apart: enter the text again, without its point."
            )


def count_from_1904(rows: pl.DataFrame, problems: Problems) -> pl.DataFrame:
    """Rewrites the bare serial numbers in the date columns of a workbook that counts its days from 1904."""
    for name in (name for name in rows.columns if name.split()[0] in (*DATES, "month")):
        # Only a plant's age reaches back to serials of under five digits. Elsewhere 1700 is a time or a year.
        digits = "{3,5}" if name in ("cod", "effective_from") else "{5}"
        serials = rows[name].filter(rows[name].str.contains(rf"^\s*[0-9]{digits}([.,][0-9]+)?\s*$")).unique()
        if dates := {serial: date_from_1904(serial, problems) for serial in serials}:
            rows = rows.with_columns(pl.col(name).replace(dates))
    return rows


def date_from_1904(text: str, problems: Problems) -> str:
    """A bare serial number of such a workbook as a date. Any other text stays as it is."""
    found = stamp(text) if re.fullmatch(r"\s*[0-9]{3,5}([.,][0-9]+)?\s*", text) else None
    if found is None:
        return text
    problems.corrected.append("A bare serial in a workbook that counts from 1904 is no longer four years early.")
    return str(found[0] + _FROM_1900_TO_1904)
