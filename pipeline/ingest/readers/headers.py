"""Finding a header row by its names, and the rows of the table under it."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache

import polars as pl

from firmcap.pipeline.ingest.readers import limits
from firmcap.pipeline.ingest.readers.findings import Findings, Unreadable
from firmcap.pipeline.ingest.readers.footers import without_footer
from firmcap.pipeline.ingest.readers.formats.grid import Grid, Row, are_alike

Names = Mapping[str, Sequence[str]]
_UNITS = {"", "mw", "mwh"}


@lru_cache(maxsize=4096)
def folded(header: str) -> str:
    """A header without its case, spacing and punctuation, or a template's hint such as (mm/dd/yyyy)."""
    return re.sub(r"\([^()]*(mm/dd|no rounding)[^()]*\)|[\W_]", "", header.casefold())


@dataclass(frozen=True)
class Header:
    """A row of a grid, and the place in it of each column that it names."""

    grid: Grid
    row: Row
    places: dict[str, int]
    twice: tuple[str, ...] = ()

    @property
    def written(self) -> dict[str, str]:
        return {name: self.row[1][place] for name, place in self.places.items()}

    @property
    def ignored(self) -> list[str]:
        """The row's other cells."""
        return [cell for place, cell in enumerate(self.row[1]) if cell and place not in self.places.values()]

    @property
    def titles(self) -> list[str]:
        """The cells above the header."""
        return [cell for line, cells in self.grid.top if line < self.row[0] for cell in cells if cell]

    def rows(self, findings: Findings) -> Iterator[pl.DataFrame]:
        """The named columns with source_line, in batches, less empty rows, repeated headers and footers."""
        if self.twice:
            raise Unreadable(
                f"{self.grid.name}, line {self.row[0]}: two columns stand for {self.twice[0]}. Remove or rename one."
            )
        findings.ignored += self.ignored
        batch: pl.DataFrame | None = None
        last: list[pl.DataFrame] = []
        for cells in self.grid.below(self._last_row()):
            following = self._named(cells)
            # A batch waits for the next, because only the last has a footer, which may reach into it.
            if batch is not None and following.height > limits.FOOTER_ROWS:
                yield batch
                batch = None
            if following.height:
                batch = following if batch is None else pl.concat([batch, following])
                last = [*last[-1:], cells]
        if batch is not None:
            order = sorted(self.places, key=self.places.__getitem__)
            yield without_footer(self.grid.name, batch, order, last, findings)

    def _last_row(self) -> Row:
        """The header's own row, or a row of units or dashes under it."""
        line, cells = next((row for row in self.grid.top if row[0] > self.row[0]), self.row)
        named = {folded(cells[place]) for place in self.places.values() if place < len(cells)}
        return (line, self.row[1]) if named <= _UNITS else self.row

    def whole(self, findings: Findings) -> pl.DataFrame:
        """All of `rows` at once, as text."""
        schema = {**dict.fromkeys(self.places, pl.String), "source_line": pl.Int64}
        batches = (rows.with_columns(pl.col(*self.places).cast(pl.String)) for rows in self.rows(findings))
        return pl.concat([pl.DataFrame(schema=schema), *batches]).with_columns(pl.col(pl.String).str.strip_chars())

    def _named(self, cells: pl.DataFrame) -> pl.DataFrame:
        columns = [cells[str(place)].alias(name) for name, place in self.places.items()]
        rows = pl.DataFrame([*columns, cells["source_line"]])
        idle: pl.Series | None = None
        for column, header in zip(columns, self.written.values(), strict=True):
            if column.dtype == pl.String:
                pattern = rf"^\s*({pl.escape_regex(header)})?\s*$"
                if are_alike(column) and not column.head(1).str.contains(pattern).item():
                    return rows
                empty = column.str.contains(pattern)
                empty = empty.fill_null(True) if empty.has_nulls() else empty
            else:
                empty = column.is_null()
            idle = empty if idle is None else idle & empty
            if not idle.any():
                return rows
        return rows if idle is None else rows.filter(~idle)


def candidates(grid: Grid, names: Names) -> Iterator[Header]:
    """Each top row that names any of the columns. Of a column's names, the first that is there counts."""
    known = {folded(name) for aliases in names.values() for name in aliases}
    for row in grid.top:
        cells = [folded(cell) for cell in row[1]]
        if not known.isdisjoint(cells):
            places: dict[str, int] = {}
            for column, aliases in names.items():
                there = (cells.index(name) for name in map(folded, aliases) if name in cells)
                if (place := next((p for p in there if p not in places.values()), None)) is not None:
                    places[column] = place
            yield Header(grid, row, places, tuple(c for c, p in places.items() if cells.count(cells[p]) > 1))


def find(grid: Grid, names: Names, optional: Collection[str] = ()) -> Header | None:
    """The first row that names all the columns but the optional ones."""
    needed = names.keys() - optional
    return next((header for header in candidates(grid, names) if needed <= header.places.keys()), None)
