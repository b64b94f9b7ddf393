"""Numbers as people write them: with thousands marks, a decimal comma, brackets for a minus, or their unit."""

import re

import polars as pl

# Values that only one decimal mark can explain.
_PROOF = {
    ",": r"(,\d{1,2}|,\d{4,}|(^|[^\d.,])0,\d+|\d{4},\d+|[. ]\d{3},\d+|\.\d{3}\.\d{3})([eE][-+]?\d+)?[\s%)/A-Za-z]*$",
    ".": r"(\.\d{1,2}|\.\d{4,}|(^|[^\d.,])0\.\d+|\d{4}\.\d+|[, ]\d{3}\.\d+|,\d{3},\d{3})([eE][-+]?\d+)?[\s%)/A-Za-z]*$",
}
# Only the full-width forms: the whole of NFKC would turn the footnote of 100¹ into a digit.
_FULL_WIDTH = {chr(ord(plain) + 0xFEE0): plain for plain in "0123456789.,+-%()"}
_SPELLINGS = {"MW/min": r"MW\s*(/|per)\s*min(ute)?", "min": r"min(ute)?s?\.?"}
_AMBIGUOUS = r"^\s*[-+]?[1-9]\d{0,2}[.,]\d{3}\s*$"


def detect_decimal_mark(cells: pl.DataFrame, marks: str) -> str:
    """Detects which of the grid's `marks` is the decimal mark of some columns. "?" if they leave it open."""
    if len(marks) == 1:
        return marks
    texts = [column for column in cells.iter_columns() if column.dtype == pl.String]
    counts = {mark: sum(int(text.str.contains(_PROOF[mark]).sum()) for text in texts) for mark in marks}
    if any(counts.values()):
        return max(marks, key=counts.__getitem__)
    return "." if marks[0] == "." else "?"


def parse_numbers(cells: pl.Series, decimal: str = ".", percent: bool = False, unit: str | None = None) -> pl.Series:
    """A column as floats. A number may be followed by `unit`. What is not a number is null."""
    if cells.dtype.is_numeric():
        return cells.cast(pl.Float64).fill_nan(None)
    cells = cells.cast(pl.String)
    if decimal == ".":
        plain = cells.cast(pl.Float64, strict=False).fill_nan(None)
        if plain.null_count() == cells.null_count():
            return plain
    values = _as_written(cells, decimal, percent)
    if values.null_count() == cells.null_count():
        return values
    failed = (values.is_null() & cells.is_not_null()).arg_true()
    rest = cells.gather(failed).str.replace_many(_FULL_WIDTH)
    if unit:
        rest = rest.str.replace(rf"(?i)\s*{_SPELLINGS.get(unit, re.escape(unit))}\s*$", "")
    return values.scatter(failed, _as_written(rest, decimal, percent))


def _as_written(cells: pl.Series, decimal: str, percent: bool) -> pl.Series:
    text = pl.first().str.strip_chars().str.replace("−", "-", literal=True).str.replace(r"^\((.*)\)$", "-$1")
    scale = pl.when(text.str.ends_with("%")).then(100.0).otherwise(1.0) if percent else pl.lit(1.0)
    if percent:
        text = text.str.replace(r"\s*%$", "")
    if decimal == "?":
        text = pl.when(~text.str.contains(_AMBIGUOUS)).then(text)
    group = r"[.\s'’]" if decimal == "," else r"[,\s'’]"
    point = "," if decimal == "," else r"\."
    grouped = text.str.contains(rf"^[-+]?[1-9]\d{{0,2}}({group}\d{{3}})+({point}\d*)?$")
    text = pl.when(grouped).then(text.str.replace_all(group, "")).otherwise(text)
    if decimal == ",":
        text = pl.when(~text.str.contains(".", literal=True)).then(text.str.replace(",", ".", literal=True))
    return cells.to_frame().select(text.cast(pl.Float64, strict=False).fill_nan(None) / scale).to_series()
