"""The problems that refuse a feed, the warnings that do not, and how messages quote a cell."""

import json
import re
from dataclasses import dataclass, field
from datetime import datetime
from zoneinfo import ZoneInfo

import polars as pl

from firmcap.pipeline.core.clock import PACIFIC
from firmcap.pipeline.core.errors import FirmcapError, some

_EXAMPLES = 5
_KINDS = 40


class UnreadableFile(FirmcapError):
    """A file cannot be read any further. The message starts with its name."""


def format_cell(value: object) -> str:
    """A value as text, with times on the Pacific clock."""
    if isinstance(value, datetime) and value.tzinfo:
        return value.astimezone(ZoneInfo(PACIFIC)).isoformat(" ", "minutes")
    return "" if value is None else f"{value:.12g}" if isinstance(value, float) else str(value)


def quote(value: object) -> str:
    """A cell in quotes, cut short and on one line."""
    text = str(value) if isinstance(value, float) else format_cell(value)
    # A workbook puts its day zero before a time of day.
    text = re.sub(r"^1899-12-3[01] (?=\d\d:)", "", text)
    printable = "".join(c if c.isprintable() else repr(c)[1:-1] for c in text[:80])
    return f"'{printable}{'...' if len(text) > 80 else ''}'" if text.strip() else "the blank cell"


def settings_snippet(name: str, *lines: str) -> str:
    """The lines to add to firmcap.toml to give a file some settings."""
    path = json.dumps(name.removeprefix("inputs/"), ensure_ascii=False)
    return "".join(f"\n    {line}" for line in ("[[inputs.files]]", f"path = {path}", *lines))


@dataclass
class _Kind:
    examples: list[str] = field(default_factory=list)
    count: int = 0
    files: set[str] = field(default_factory=set)


class Problems:
    """A collector of problems, grouped by kind, and of warnings, grouped by source."""

    def __init__(self) -> None:
        self._kinds: dict[str, _Kind] = {}
        self.warnings: dict[str, list[str]] = {}
        self.count = 0
        # The headers of the columns that a file has and that were not read.
        self.ignored: list[str] = []
        # How the rows differ from those that earlier releases read from the same file.
        self.corrected: list[str] = []
        # For each source, the times whose zone it gives, and those that are assumed to be Pacific.
        self.offsets: dict[str, list[int]] = {}
        # As in `ParsedFile`.
        self.date_orders: dict[str, list[str]] = {}
        self.last_cells: list[list[object]] = []
        # The source_file and source_line of the rows that `refuse_cells` has refused.
        self.refused: list[pl.DataFrame] = []

    def add(self, text: str, kind: str | None = None, count: int = 1) -> None:
        """Records a problem that stands for `count` of its kind. Only the first few of a kind are shown."""
        found = self._kinds.setdefault(kind or text, _Kind())
        found.count += count
        self.count += count
        if len(found.examples) < _EXAMPLES and text not in found.examples:
            found.examples.append(text)

    def merge(self, other: "Problems") -> None:
        """Adds another collector's problems and warnings."""
        for kind, found in other._kinds.items():
            for nth, text in enumerate(found.examples):
                self.add(text, kind, 1 if nth else found.count - len(found.examples) + 1)
            self._kinds[kind].files |= found.files
        for file, texts in other.warnings.items():
            self.warnings.setdefault(file, []).extend(texts)
        for file, counts in other.offsets.items():
            self.count_offsets(file, *counts)

    def count_offsets(self, file: str, given: int, assumed: int) -> None:
        before = self.offsets.get(file, [0, 0])
        self.offsets[file] = [before[0] + given, before[1] + assumed]

    def refuse_cells(self, rows: pl.DataFrame, column: str, header: str, what: str) -> None:
        """Refuses `column` in each of `rows`. `what` follows the value, and says what to do."""
        self.refused.append(rows.select("source_file", "source_line"))
        firsts = rows.select("source_file", "source_line", pl.col(column).alias("cell")).head(_EXAMPLES)
        firsts = firsts.with_columns(pl.col("cell").cast(pl.String))
        for nth, (file, line, value) in enumerate(firsts.iter_rows()):
            count = 1 if nth else rows.height - firsts.height + 1
            self.add(f"{file}, line {line}, column {header}: {quote(value)} {what}", column + what, count)
            self._kinds[column + what].files.update(() if nth else rows["source_file"].unique())

    def warn(self, file: str, text: str, detail: str = "") -> None:
        """Records a warning. Files with the same `text` share one message, each with its own `detail`."""
        self.warnings.setdefault(file, []).append(f"{text}\t{detail}" if detail else text)

    def warn_rows(self, rows: pl.DataFrame, text: str) -> None:
        """Records a warning about rows, with their count and first lines in each source."""
        if rows.height:
            line = pl.col("source_line")
            files = rows.group_by("source_file", maintain_order=True).agg(line.unique().sort().head(4), pl.len())
            for file, lines, count in files.iter_rows():
                where = ", ".join(map(str, lines[:3])) + (", ..." if len(lines) > 3 else "")
                many = f"{count:,} rows, at " if count > 1 else ""
                self.warn(file, text, f"{many}line{'s' * (len(lines) > 1)} {where}")

    def message(self, feed: str) -> str:
        """The text of the one error that lists all the problems."""
        lines, kinds = [f"The {feed} feed has {self.count:,} problem{'s' * (self.count > 1)}:"], [*self._kinds.values()]
        for kind in kinds[:_KINDS]:
            more = kind.count - len(kind.examples)
            unnamed = sorted(file for file in kind.files if not any(t.startswith(f"{file},") for t in kind.examples))
            also = f", also in {some(unnamed)}" if unnamed else ""
            lines += [*kind.examples, *[f"  ... and {more:,} more of that kind{also}."] * (more > 0)]
        if kinds[_KINDS:]:
            lines.append(f"... and {sum(kind.count for kind in kinds[_KINDS:]):,} others.")
        return "\n  ".join(lines)

    def format_warnings(self) -> list[str]:
        """One message for each distinct warning, with the files that it is about."""
        files: dict[str, list[str]] = {}
        for file, warnings in self.warnings.items():
            for warning in dict.fromkeys(warnings):
                text, _, detail = warning.partition("\t")
                files.setdefault(text, []).append(f"{file} ({detail})" if detail else file)
        return [f"{some(names, most=5)}: {text}" for text, names in files.items()]
