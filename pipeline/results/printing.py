"""Rows as text on standard output."""

import csv
import io
import json
import math
import sys
from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import chain, count
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from firmcap.pipeline.core.database import Connection

Row = Sequence[Any]


def aligned(header: Sequence[str], rows: Sequence[Row], right: Sequence[bool]) -> str:
    """A plain table. `right` tells which columns hold numbers."""

    def text(value: Any) -> str:
        written = "" if value is None else str(value)
        return written if written.isprintable() else repr(written)[1:-1]

    cells = [list(header), *([text(value) for value in row] for row in rows)]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    cells.insert(1, ["-" * width for width in widths])
    return "\n".join(
        "  ".join(c.rjust(w) if r else c.ljust(w) for c, w, r in zip(line, widths, right, strict=True)).rstrip()
        for line in cells
    )


def print_table(result: "Connection") -> None:
    header, rows = _header(result), list(_rows(result))
    numbers = [any(isinstance(row[i], int | float | Decimal) for row in rows) for i in range(len(header))]
    print(aligned(header, rows, numbers))


def print_csv(result: "Connection") -> None:
    """Prints CSV in UTF-8, whatever the locale."""
    header, rows = _header(result), _rows(result)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8")
    csv.writer(sys.stdout, lineterminator="\n").writerows(chain([header], rows))


def print_json(result: "Connection") -> None:
    """Prints a list of objects, in ASCII. A repeated column name gets a suffix, so that no value is lost."""
    names: list[str] = []
    for name in _header(result):
        names.append(next(new for n in count() if (new := f"{name}_{n}" if n else name) not in names))
    rows = _rows(result)
    sys.stdout.write("[")
    for number, row in enumerate(rows):
        line = json.dumps(_plain(dict(zip(names, row, strict=True))))
        sys.stdout.write(f",\n{line}" if number else line)
    print("]")


def _header(result: "Connection") -> list[str]:
    return [column[0] for column in result.description or ()]


def _rows(result: "Connection") -> Iterator[Row]:
    """The rows in batches. The first is fetched at once, so that a failing query prints nothing."""
    return chain(result.fetchmany(50_000), chain.from_iterable(iter(lambda: result.fetchmany(50_000), [])))


def _plain(value: Any) -> Any:
    """A value as JSON has it: times in ISO 8601, and null for a number that is not finite."""
    if isinstance(value, dict):
        return {str(key): _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    if isinstance(value, float | Decimal):
        return float(value) if math.isfinite(value) else None
    if value is None or isinstance(value, str | int):
        return value
    return value.isoformat() if hasattr(value, "isoformat") else str(value)
