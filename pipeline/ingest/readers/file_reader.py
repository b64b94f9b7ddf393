"""Reading one file into chunks, through its archives, its format and its layout."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import PurePosixPath

from firmcap.pipeline.core.input_files import InputFile
from firmcap.pipeline.ingest.readers import formats, layouts
from firmcap.pipeline.ingest.readers.chunk import Chunk, FileContext
from firmcap.pipeline.ingest.readers.formats.archives import Member, Workbook, unpack
from firmcap.pipeline.ingest.readers.formats.budget import OverBudget
from firmcap.pipeline.ingest.readers.formats.grid import Grid
from firmcap.pipeline.ingest.readers.formats.workbook import use_decimal_mark
from firmcap.pipeline.ingest.readers.layouts import plain
from firmcap.pipeline.ingest.readers.layouts.sheet_display import warn_of_display
from firmcap.pipeline.ingest.readers.parsed_file import ParsedFile
from firmcap.pipeline.ingest.readers.problems import Problems, UnreadableFile, quote
from firmcap.pipeline.ingest.readers.rules import FileSettings, settings_for
from firmcap.schemas.table import Shape

_DOCUMENTS = re.compile(r"(?i)(readme|licen[cs]e)(\.\w+)?|.*\.(md|pdf|docx?)")
_NO_ROWS = "no data. It replaces nothing."
HEADER_ONLY = f"a header and {_NO_ROWS}"


@dataclass
class FileReader:
    """The reader of one file. `sources`, `problems` and `parsed` fill up as `chunks` is consumed."""

    file: InputFile
    feed: Shape
    entries: Sequence[FileSettings]
    problems: Problems = field(default_factory=Problems)
    sources: list[str] = field(default_factory=list)
    parsed: ParsedFile = field(default_factory=ParsedFile)

    def chunks(self) -> Iterator[Chunk]:
        """Yields the file's rows. Whatever cannot be read is added to `problems`."""
        try:
            for member in unpack(self.file.path, self.file.name):
                self.sources.append(member.name)
                context = FileContext(self.feed, settings_for(member.name, self.entries), self.problems)
                try:
                    yield from self._read_member(member, context)
                except formats.NoData as reason:
                    self.problems.warn(member.name, *reason.args)
                except OverBudget:
                    raise
                except UnreadableFile as error:
                    self._refuse(error)
            if not self.sources:
                self.problems.warn(self.file.name, _NO_ROWS)
        except UnreadableFile as error:
            self._refuse(error)
        self.parsed.corrected = list(dict.fromkeys(self.problems.corrected))
        self.parsed.last_cells, self.parsed.date_orders = self.problems.last_cells, self.problems.date_orders
        self.parsed.ignored = list(dict.fromkeys(self.problems.ignored))

    def finish(self, problems: Problems) -> ParsedFile:
        """Returns the parsed file, with those of the whole feed's warnings that are about it."""
        names = (self.file.name, *self.sources)
        self.parsed.warnings = {name: problems.warnings[name] for name in names if name in problems.warnings}
        self.parsed.offsets = {name: problems.offsets[name] for name in names if name in problems.offsets}
        return self.parsed

    def _refuse(self, error: UnreadableFile) -> None:
        # Group the files that have the same fault: their messages differ only in paths and numbers.
        self.problems.add(str(error), re.sub(r"\S*/\S*|\d+", "", str(error)))

    def _read_member(self, member: Member | Workbook, context: FileContext) -> Iterator[Chunk]:
        """Yields the rows of a text file, or of every sheet that has the feed's columns."""
        if _DOCUMENTS.fullmatch(PurePosixPath(member.name).name):
            return
        unread: list[Grid] = []
        sources = rows = 0
        for grid in formats.read_grids(member):
            if not grid.top or (grid.sheet and context.settings.sheet not in (None, grid.sheet)):
                continue
            if grid.hidden:
                _warn_of_hidden_sheet(grid, context)
                continue
            grid = replace(grid, name=f"{grid.name}[{grid.sheet}]") if sources else grid
            if grid.sheet and context.settings.decimal:
                grid = use_decimal_mark(grid, context.settings.decimal)
                if context.settings.decimal == "," and any(not text.endswith("0") for text in grid.pointed_texts):
                    self.problems.corrected.append("With a decimal comma, a sheet's text 1.234 is 1234 and not 1.234.")
            chunks = layouts.read(grid, context)
            if chunks is None:
                unread.append(grid)
                continue
            self.sources += [grid.name] if sources else []
            sources += 1
            for chunk in warn_of_display(grid, chunks, context) if grid.hidden_rows or grid.percents else chunks:
                rows += chunk.rows.height
                yield chunk
            if context.report_day:
                self.parsed.reports[grid.name], context.report_day = str(context.report_day), None
            if not grid.sheet:
                break
        self.parsed.parents |= context.parents
        if not sources and unread:
            raise plain.no_header_error(unread, context)
        if not sources and context.settings.sheet and isinstance(member, Workbook):
            raise UnreadableFile(
                f"{member.name} has no sheet {context.settings.sheet!r}, or hides it. Correct it in firmcap.toml, "
                "or unhide it."
            )
        for grid in unread:
            if grid.sheet and (lacking := plain.nearest_header_lacks(grid, context)):
                text = "a sheet that lacks some columns is left out. If its rows belong here, add or rename them."
                context.problems.warn(member.name, text, f"{quote(grid.sheet)} lacks {', '.join(lacking)}")
        if not rows and not (sources and self.feed.name == "corrections"):
            covered = " Its trade date counts as covered." if member.name in self.parsed.reports else ""
            raise formats.NoData((HEADER_ONLY if sources else _NO_ROWS) + covered)


def _warn_of_hidden_sheet(grid: Grid, context: FileContext) -> None:
    """Warns of a hidden sheet that would be read if it were visible."""
    with suppress(UnreadableFile):
        if layouts.read(grid, replace(context, problems=Problems())) is not None:
            text = "a hidden sheet has the feed's columns, and is left out. Unhide it if its rows belong here."
            context.problems.warn(grid.name, text, quote(grid.sheet))
