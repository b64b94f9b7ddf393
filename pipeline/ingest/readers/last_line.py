"""A text file without a final line break may have been cut in its last value, which then still reads as a value."""

import re
from collections.abc import Sequence

import polars as pl

from firmcap.pipeline.ingest.readers.problems import Problems, quote

_OWNERS = ("resource_id", "lse", "local_area", "fuel")
_PEER_ROWS = 5_000
_NEIGHBOURS = 3
# Losing one digit leaves about a tenth of a number.
_RATIO = 3


def check_last_value(name: str, rows: pl.DataFrame, column: str, problems: Problems) -> None:
    """Warns if the last row's cell in `column`, the file's last, is out of keeping with its resource or column."""
    rows = rows.tail(_PEER_ROWS).with_columns(pl.col(pl.String).fill_null("").str.strip_chars())
    last, above = rows.row(-1, named=True), rows.head(-1)
    owner = next((other for other in _OWNERS if other in rows and other != column), None)
    if column.isdigit():
        # The layout has a column for each month or hour.
        own = [cell for other, cell in last.items() if other.isdigit() and other != column]
    else:
        own = above.filter(pl.col(owner) == last[owner])[column].to_list() if owner else above[column].to_list()
    if not warn_if_cut(name, last["source_line"], last[column], own, above[column].to_list(), problems) and not own:
        problems.last_cells.append([name, last["source_line"], column])


def warn_if_cut(
    name: str, line: int, value: str, own: Sequence[str], column: Sequence[str], problems: Problems
) -> bool:
    """Warns of a last value that looks like the start of one of its `own` series, or else of its `column`."""
    peers = own or column
    if is_cut := bool(peers) and value not in peers and _looks_cut(value, peers, bool(own)):
        problems.warn(
            name,
            "the last line has no line break and its last value is out of keeping with the others, so the file may "
            "be cut short. Download or save it again. If the value is right, end the line with a line break.",
            f"line {line}: {quote(value)} after {quote(peers[-1])}",
        )
    return is_cut


def _looks_cut(value: str, peers: Sequence[str], is_series: bool) -> bool:
    if not value or re.fullmatch(r"[-+]?\d+[.,]", value):
        return True
    sizes = [size for peer in peers if (size := _size(peer)) is not None]
    if _size(value) is None or not sizes:
        # A date has lost its time or a part of its year, or a word its end.
        is_odd = _shape(value) not in set(map(_shape, peers)) and bool(re.match(r"\d+[-/.]\d", value))
        return is_odd or any(peer.startswith(value) for peer in peers)
    if is_series and peers[-1].startswith(value) and _size(peers[-1]) != _size(value):
        return True
    return _is_small(value, sizes) or (is_series and _is_small(value, sizes[-_NEIGHBOURS:]))


def _is_small(value: str, sizes: list[float]) -> bool:
    """Whether a whole number is far below nine in ten of some sizes."""
    return value.lstrip("-").isdecimal() and abs(float(value)) * _RATIO < sorted(sizes)[len(sizes) // 10]


def _size(text: str) -> float | None:
    try:
        return abs(float(text.rstrip("%").replace(",", "" if "." in text else ".")))
    except ValueError:
        return None


def _shape(text: str) -> str:
    return re.sub(r"\d\d?", "9", text)
