"""Dropping the totals and remarks under a table, each with a warning."""

import re

import polars as pl

from firmcap.pipeline.core.clock.stamps import stamp
from firmcap.pipeline.ingest.readers import limits
from firmcap.pipeline.ingest.readers.problems import Problems, quote

TOTAL = re.compile(r"(?i)(grand |sub)?(totals?|sum):?")
_REMARK = re.compile(
    r"(?i)((grand |sub)?totals?|sum|sources?|notes?|disclaimer|copyright|(report )?generated|exported|printed"
    r"|end of|end$|confidential)\b|page \d|\(?\d[\d,]* (rows?|records?)\b|[*©]|# |\W{3}"
)


def drop_footer(
    name: str, rows: pl.DataFrame, columns: list[str], last: list[pl.DataFrame], problems: Problems
) -> pl.DataFrame:
    """Returns `rows` without their footer. `columns` run left to right, and `last` has the grid's last rows."""
    kept = rows.height
    while kept and rows.height - kept < limits.FOOTER_ROWS:
        row = rows.row(kept - 1, named=True)
        cells = ["" if row[column] is None else str(row[column]).strip() for column in columns]
        filled = [cell for cell in cells if cell]
        label = cells[0] or _first_cell(last, row["source_line"])
        if not (filled and (TOTAL.fullmatch(label) or is_remark(filled, len(cells)))):
            break
        problems.warn(name, "a footer is left out.", f"line {row['source_line']}: {quote(label)}")
        kept -= 1
    return rows.head(kept)


def _first_cell(chunks: list[pl.DataFrame], line: int) -> str:
    """The first thing on a line, which may be in a column that is not read."""
    rows = (row for cells in chunks for row in cells.filter(source_line=line).rows())
    return next((str(cell).strip() for row in rows for cell in row if cell and str(cell).strip()), "")


def is_remark(filled: list[str], width: int) -> bool:
    """Whether a row's cells are a labelled line or a sentence, which its commas may have cut up."""
    first, beside = filled[0], filled[1:]
    values = sum(bool(stamp(cell) or re.fullmatch(r"[-+\d.,%]+", cell)) for cell in filled)
    if any("_" in cell for cell in beside):
        return False
    if _REMARK.match(first):
        return (":" in first and values < 2) or (len(filled) < max(2, width) and values == len(beside))
    is_sentence = len(first.split()) > (3 if beside else 2) or ": " in first
    return is_sentence and "_" not in first and not values
