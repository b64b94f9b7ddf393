"""Parsing text, codes, IDs and yes or no. Each function gives null for what it cannot read."""

import re
import unicodedata
from collections.abc import Callable

import polars as pl

from firmcap.pipeline.core.clock.stamps import MONTHS
from firmcap.pipeline.ingest.readers.formats.grid import is_constant
from firmcap.pipeline.ingest.readers.headers import fold
from firmcap.schemas.table import Column

_BLANKS = ("", "na", "n/a", "nan", "nat", "null", "none", "\\n")
_ERRORS = re.compile(r"#(NAME\?|N/A|REF!|VALUE!|DIV/0!|NUM!|NULL!|SPILL!|CALC!|ERROR!|FORMULA_WITHOUT_RESULT!|#+)")
_PLAIN_ID = r"^([0-9]+|[0-9]*[A-Za-z_][0-9A-Za-z_]*( [0-9A-Za-z_]+)*)$"
_TRUTH = {
    **dict.fromkeys(("true", "t", "yes", "y", "1", "1.0", "x", "firm"), True),
    **dict.fromkeys(("false", "f", "no", "n", "0", "0.0", "non-firm", "non_firm", "nonfirm", "non firm"), False),
}


def is_blank(cells: pl.Series, is_text: bool = False) -> pl.Series:
    """Which cells are empty. Outside text, so are NA, NaN and NULL."""
    if cells.dtype == pl.String:
        return cells.str.strip_chars().str.to_lowercase().is_in([""] if is_text else _BLANKS).fill_null(True)
    return cells.is_nan().fill_null(True) if cells.dtype.is_float() else cells.is_null()


def map_distinct(
    cells: pl.Series, read: Callable[[str], object], dtype: pl.DataType, skip_pattern: str | None = None
) -> pl.Series:
    """Applies `read` to every stripped cell, calling it once for each distinct value outside `skip_pattern`."""
    cells = cells.cast(pl.String)
    distinct = cells.head(1) if is_constant(cells) else cells.unique().drop_nulls()
    distinct = distinct.filter(~distinct.str.contains(skip_pattern)) if skip_pattern else distinct
    values = pl.Series([read(text.strip()) if text.strip() else None for text in distinct.to_list()], dtype=dtype)
    if dtype != pl.String:
        return cells.replace_strict(distinct, values, default=None, return_dtype=dtype)
    return cells if values.equals(distinct) else cells.replace(distinct, values)


def parse_booleans(cells: pl.Series) -> pl.Series:
    return map_distinct(cells, lambda text: _TRUTH.get(text.lower()), pl.Boolean())


def month_numbers(cells: pl.Series) -> pl.Series:
    """A column with the names of months replaced by their numbers."""
    return map_distinct(cells, lambda text: str(MONTHS.get(text.lower().rstrip("."), text)), pl.String())


def parse_texts(cells: pl.Series, column: Column) -> pl.Series:
    """Codes in their standard spelling, IDs as text, and anything else as it is."""
    case, spellings = column.metadata["case"], column.metadata["spellings"]
    known = {fold(code): code for code in column.metadata["checks"].get("isin", ())}
    known |= {fold(spelling): code for spelling, code in spellings.items()}

    def read(text: str) -> str | None:
        if text.startswith("#") and _ERRORS.fullmatch(text):
            return None
        if case or column.metadata["kind"] == "id":
            text = unicodedata.normalize("NFKC", text)
        if case:
            snake = re.sub(r"[\W_]+", "_", text).strip("_")
            return known.get(fold(text)) or (snake.upper() if case == "upper" else snake.lower()) or None
        return _clean_id(text) if column.metadata["kind"] == "id" else text

    return map_distinct(cells, read, pl.String(), None if case else _PLAIN_ID)


def _clean_id(text: str) -> str | None:
    """Removes what a spreadsheet adds to a numeric ID. None if E notation has lost some of its digits."""
    if power := re.fullmatch(r"(\d)[.,](\d+)[eE]\+(\d\d?)", text):
        size = int(power[3])
        if len(power[2]) < size:
            return None
        return text if power[2][size:].strip("0") else power[1] + power[2][:size]
    if re.fullmatch(r"[1-9]\d{0,2}((,\d{3})+|(\.\d{3}){2,}|( \d{3}){2,})", text):
        return re.sub(r"\D", "", text)
    plain = re.fullmatch(r"(\d+)\.0+|=\"(.+)\"|'(\d+)", text)
    return plain[1] or plain[2] or plain[3] if plain else text
