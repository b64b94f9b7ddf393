"""What reading finds: problems, which refuse a feed, and notes, which become its warnings."""

import json
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

import polars as pl

from firmcap.pipeline.core.errors import FirmcapError, some

_EXAMPLES = 5
_KINDS = 40


class Unreadable(FirmcapError):
    """A file cannot be read any further. The message starts with its name."""


def shown(value: object) -> str:
    """A cell for a message: as written, but short and on one line."""
    text = "" if value is None else str(value)
    printable = "".join(c if c.isprintable() else repr(c)[1:-1] for c in text[:80])
    return f"'{printable}{'...' if len(text) > 80 else ''}'" if text.strip() else "the blank cell"


def lines_to_add(name: str, *lines: str) -> str:
    """The entry of firmcap.toml that gives a file some settings."""
    path = json.dumps(name.removeprefix("inputs/"), ensure_ascii=False)
    return "".join(f"\n    {line}" for line in ("[[inputs.files]]", f"path = {path}", *lines))


@dataclass
class _Kind:
    examples: list[str] = field(default_factory=list)
    count: int = 0


class Findings:
    """The problems of one feed, grouped by kind, and its notes by the file that they are about."""

    def __init__(self) -> None:
        self._kinds: dict[str, _Kind] = {}
        self.notes: dict[str, list[str]] = {}
        self.count = 0
        # The headers of the columns that a file has and that were not read.
        self.ignored: list[str] = []
        # The source_file and source_line of the rows that `cells` has refused.
        self.refused: list[pl.DataFrame] = []

    def problem(self, text: str, kind: str | None = None, count: int = 1) -> None:
        """Keeps a problem that stands for `count` of its kind. Only the first few of a kind are shown."""
        found = self._kinds.setdefault(kind or text, _Kind())
        found.count += count
        self.count += count
        if len(found.examples) < _EXAMPLES:
            found.examples.append(text)

    def take(self, other: "Findings") -> None:
        """Adds another's problems and notes."""
        for kind, found in other._kinds.items():
            for nth, text in enumerate(found.examples):
                self.problem(text, kind, 1 if nth else found.count - len(found.examples) + 1)
        for file, texts in other.notes.items():
            self.notes.setdefault(file, []).extend(texts)

    def cells(self, rows: pl.DataFrame, column: str, header: str, what: str) -> None:
        """Refuses `column` in each of `rows`. `what` follows the value, and says what to do."""
        self.refused.append(rows.select("source_file", "source_line"))
        firsts = rows.select("source_file", "source_line", pl.col(column).alias("cell")).head(_EXAMPLES)
        firsts = firsts.with_columns(pl.col("cell").cast(pl.String))
        for nth, (file, line, value) in enumerate(firsts.iter_rows()):
            count = 1 if nth else rows.height - firsts.height + 1
            self.problem(f"{file}, line {line}, column {header}: {shown(value)} {what}", column + what, count)

    def note(self, file: str, text: str) -> None:
        self.notes.setdefault(file, []).append(text)

    def note_rows(self, rows: pl.DataFrame, text: str) -> None:
        """Notes something about rows, with their count and first lines in each file."""
        if rows.height:
            line = pl.col("source_line")
            files = rows.group_by("source_file", maintain_order=True).agg(line.unique().sort().head(4), pl.len())
            for file, lines, count in files.iter_rows():
                where = ", ".join(map(str, lines[:3])) + (", ..." if len(lines) > 3 else "")
                many = f"{count:,} rows, at " if count > 1 else ""
                self.note(file, f"{text}\t{many}line{'s' * (len(lines) > 1)} {where}")

    def message(self, feed: str) -> str:
        """All the problems, for one error."""
        heading = f"The {feed} feed has {self.count:,} problem{'s' if self.count > 1 else ''}:"
        return "\n  ".join([heading, *self._lines()])

    def _lines(self) -> Iterator[str]:
        kinds = list(self._kinds.values())
        for kind in kinds[:_KINDS]:
            yield from kind.examples
            if kind.count > len(kind.examples):
                yield f"  ... and {kind.count - len(kind.examples):,} more of that kind."
        if kinds[_KINDS:]:
            yield f"... and {sum(kind.count for kind in kinds[_KINDS:]):,} others."


def warnings(notes: Mapping[str, list[str]]) -> list[str]:
    """One warning for each thing noted, with the files that it is about. A tab sets a note's detail apart."""
    files: dict[str, list[str]] = {}
    for file, texts in notes.items():
        for note in dict.fromkeys(texts):
            text, _, detail = note.partition("\t")
            files.setdefault(text, []).append(f"{file} ({detail})" if detail else file)
    return [f"{some(names, most=5)}: {text}" for text, names in files.items()]
