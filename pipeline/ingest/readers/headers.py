"""Finding a header row by its column names, and reading the rows under it."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import islice

import polars as pl

from firmcap.pipeline.ingest.readers import limits
from firmcap.pipeline.ingest.readers.footers import drop_footer
from firmcap.pipeline.ingest.readers.formats.grid import Grid, Row, is_constant
from firmcap.pipeline.ingest.readers.formats.sheet_cells import count_from_1904, fill_merged, read_decimal_commas
from firmcap.pipeline.ingest.readers.last_line import check_last_value
from firmcap.pipeline.ingest.readers.problems import Problems, UnreadableFile

Names = Mapping[str, Sequence[str]]
_SAMPLE_CELLS = 3
_UNITS = {"", "mw", "mwh", "min", "minutes", "mwmin", "mwpermin"}


@lru_cache(maxsize=4096)
def fold(header: str) -> str:
    """Strips a header of its case, spacing and punctuation, and of a template's hint such as (mm/dd/yyyy)."""
    return re.sub(r"\([^()]*(mm/dd|no rounding)[^()]*\)|[\W_]", "", header.casefold())


@dataclass(frozen=True)
class Header:
    """A header row: the place of each feed column that it names, and those that it names twice."""

    grid: Grid
    row: Row
    places: dict[str, int]
    duplicated: tuple[str, ...] = ()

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

    def sample(self, place: int) -> list[str]:
        """The first few filled cells under the header, in one column."""
        last = self._last_row()[0]
        below = (cells[place] for line, cells in self.grid.top if line > last and place < len(cells))
        return list(islice(filter(None, below), _SAMPLE_CELLS))

    def rows(self, problems: Problems) -> Iterator[pl.DataFrame]:
        """Yields the named columns with source_line, without empty rows, repeated headers and footers."""
        if self.duplicated:
            where = f"{self.grid.name}, line {self.row[0]}"
            raise UnreadableFile(f"{where}: two columns stand for {self.duplicated[0]}. Remove or rename one.")
        problems.ignored += self.ignored
        chunk: pl.DataFrame | None = None
        last: list[pl.DataFrame] = []
        for cells in self.grid.below(self._last_row()):
            following = self._select_columns(cells)
            # Hold each chunk until the next arrives: only the last has a footer, which may reach back into it.
            if chunk is not None and following.height > limits.FOOTER_ROWS:
                yield chunk
                chunk = None
            if following.height:
                chunk = following if chunk is None else pl.concat([chunk, following])
                last = [*last[-1:], cells]
        if chunk is not None:
            order = sorted(self.places, key=self.places.__getitem__)
            yield self._finish(drop_footer(self.grid.name, chunk, order, last, problems), last[-1], problems)

    def _finish(self, rows: pl.DataFrame, cells: pl.DataFrame, problems: Problems) -> pl.DataFrame:
        """Mends and checks the last chunk, which for a sheet is the only one. `cells` are the grid's last rows."""
        grid, at_end = self.grid, [name for name, place in self.places.items() if place == len(self.row[1]) - 1]
        if grid.merged:
            margin = next(place for place, cell in enumerate(self.row[1]) if cell)
            rows = fill_merged(grid, rows, cells, self.places, margin, problems)
        if at_end and grid.is_unterminated() and rows["source_line"].last() == cells["source_line"].last():
            check_last_value(grid.name, rows, at_end[0], problems)
        if grid.may_have_commas:
            rows = read_decimal_commas(grid, rows, problems)
        return count_from_1904(rows, problems) if grid.is_1904 else rows

    def _last_row(self) -> Row:
        """The header's own row, or a row of units or dashes under it."""
        line, cells = next((row for row in self.grid.top if row[0] > self.row[0]), self.row)
        named = {fold(cells[place]) for place in self.places.values() if place < len(cells)}
        return (line, self.row[1]) if named <= _UNITS else self.row

    def read_all(self, problems: Problems) -> pl.DataFrame:
        """All of `rows` at once, as text."""
        schema = {**dict.fromkeys(self.places, pl.String), "source_line": pl.Int64}
        chunks = (rows.with_columns(pl.col(*self.places).cast(pl.String)) for rows in self.rows(problems))
        return pl.concat([pl.DataFrame(schema=schema), *chunks]).with_columns(pl.col(pl.String).str.strip_chars())

    def _select_columns(self, cells: pl.DataFrame) -> pl.DataFrame:
        columns = [cells[str(place)].alias(name) for name, place in self.places.items()]
        rows = pl.DataFrame([*columns, cells["source_line"]])
        skipped: pl.Series | None = None
        for column, header in zip(columns, self.written.values(), strict=True):
            if column.dtype == pl.String:
                pattern = rf"^\s*({pl.escape_regex(header)})?\s*$"
                if is_constant(column) and not column.head(1).str.contains(pattern).item():
                    return rows
                empty = column.str.contains(pattern)
                empty = empty.fill_null(True) if empty.has_nulls() else empty
            else:
                empty = column.is_null()
            skipped = empty if skipped is None else skipped & empty
            if not skipped.any():
                return rows
        return rows if skipped is None else rows.filter(~skipped)


def candidate_headers(grid: Grid, names: Names) -> Iterator[Header]:
    """Yields each top row that names any of the columns. A column's first alias that is present counts."""
    known = {fold(name) for aliases in names.values() for name in aliases}
    for row in grid.top:
        cells = [fold(cell) for cell in row[1]]
        if not known.isdisjoint(cells):
            places: dict[str, int] = {}
            for column, aliases in names.items():
                there = (cells.index(name) for name in map(fold, aliases) if name in cells)
                if (place := next((p for p in there if p not in places.values()), None)) is not None:
                    places[column] = place
            yield Header(grid, row, places, tuple(c for c, p in places.items() if cells.count(cells[p]) > 1))


def find(grid: Grid, names: Names, optional: Collection[str] = ()) -> Header | None:
    """The first row that names all the columns but the optional ones."""
    needed = names.keys() - optional
    return next((header for header in candidate_headers(grid, names) if needed <= header.places.keys()), None)
