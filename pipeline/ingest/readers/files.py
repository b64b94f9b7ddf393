"""One of the user's files as batches of rows, through whatever archives, format and layout it has."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import PurePosixPath

from firmcap.pipeline.core.input_files import InputFile
from firmcap.pipeline.ingest.readers import formats, layouts
from firmcap.pipeline.ingest.readers.findings import Findings, Unreadable, shown
from firmcap.pipeline.ingest.readers.formats.archives import Member, Workbook, members
from firmcap.pipeline.ingest.readers.formats.grid import Grid
from firmcap.pipeline.ingest.readers.formats.workbook import with_decimal_commas
from firmcap.pipeline.ingest.readers.layouts import plain
from firmcap.pipeline.ingest.readers.piece import Piece
from firmcap.pipeline.ingest.readers.reading import Batch, Reading
from firmcap.pipeline.ingest.readers.rules import FileSettings, settings_for
from firmcap.schemas.table import Shape

_PAPERWORK = re.compile(r"(?i)(readme|licen[cs]e)(\.\w+)?|.*\.(md|pdf|docx?)")
_NO_ROWS = "no data. It replaces nothing."
HEADER_ALONE = f"a header and {_NO_ROWS}"


@dataclass
class Source:
    """One file that is being read. `tables` and `piece` are filled in as that goes on."""

    file: InputFile
    feed: Shape
    entries: Sequence[FileSettings]
    findings: Findings = field(default_factory=Findings)
    tables: list[str] = field(default_factory=list)
    piece: Piece = field(default_factory=Piece)

    def batches(self) -> Iterator[Batch]:
        """The file's rows. What cannot be read becomes a problem among its findings."""
        try:
            for member in members(self.file.path, self.file.name):
                self.tables.append(member.name)
                reading = Reading(self.feed, settings_for(member.name, self.entries), self.findings)
                try:
                    yield from self._member(member, reading)
                except formats.NoData as reason:
                    self.findings.note(member.name, str(reason))
                except Unreadable as error:
                    self._refuse(error)
            if not self.tables:
                self.findings.note(self.file.name, _NO_ROWS)
        except Unreadable as error:
            self._refuse(error)
        self.piece.ignored = list(dict.fromkeys(self.findings.ignored))

    def finished(self, findings: Findings) -> Piece:
        """The file's piece, with what the whole feed's findings have noted of it."""
        names = (self.file.name, *self.tables)
        self.piece.notes = {name: findings.notes[name] for name in names if name in findings.notes}
        return self.piece

    def _refuse(self, error: Unreadable) -> None:
        # Files with the same fault differ in their names and numbers alone.
        self.findings.problem(str(error), re.sub(r"\S*/\S*|\d+", "", str(error)))

    def _member(self, member: Member | Workbook, reading: Reading) -> Iterator[Batch]:
        if _PAPERWORK.fullmatch(PurePosixPath(member.name).name):
            return
        unread: list[Grid] = []
        tables = rows = 0
        for grid in formats.grids(member):
            if not grid.top or (grid.sheet and reading.settings.sheet not in (None, grid.sheet)):
                continue
            if grid.hidden:
                _note_hidden(grid, reading)
                continue
            grid = replace(grid, name=f"{grid.name}[{grid.sheet}]") if tables else grid
            if grid.sheet and reading.settings.decimal == ",":
                grid = with_decimal_commas(grid)
            batches = layouts.read(grid, reading)
            if batches is None:
                unread.append(grid)
                continue
            self.tables += [grid.name] if tables else []
            tables += 1
            for batch in batches:
                rows += batch.rows.height
                yield batch
            if reading.report_day:
                self.piece.reports[grid.name], reading.report_day = str(reading.report_day), None
            if not grid.sheet:
                break
        self.piece.parents |= reading.parents
        if not tables and unread:
            raise plain.refusal(unread, reading)
        if not tables and reading.settings.sheet and isinstance(member, Workbook):
            raise Unreadable(
                f"{member.name} has no sheet {reading.settings.sheet!r}, or hides it. Correct it in firmcap.toml, "
                "or unhide it."
            )
        for grid in unread:
            if grid.sheet and (lacking := plain.lacks(grid, reading)):
                text = "a sheet that lacks some columns is left out. If its rows belong here, add or rename them."
                reading.findings.note(member.name, f"{text}\t{shown(grid.sheet)} lacks {', '.join(lacking)}")
        if not rows:
            covered = " Its trade date counts as covered." if member.name in self.piece.reports else ""
            raise formats.NoData((HEADER_ALONE if tables else _NO_ROWS) + covered)


def _note_hidden(grid: Grid, reading: Reading) -> None:
    """Notes a hidden sheet that would be read if it were shown."""
    with suppress(Unreadable):
        if layouts.read(grid, replace(reading, findings=Findings())) is not None:
            text = "a hidden sheet has the feed's columns, and is left out. Unhide it if its rows belong here."
            reading.findings.note(grid.name, f"{text}\t{shown(grid.sheet)}")
