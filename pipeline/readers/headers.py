"""Finding a header row by its names, and the rows of the table under it."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache

import polars as pl

from firmcap.pipeline.clock.stamps import stamp
from firmcap.pipeline.readers import limits
from firmcap.pipeline.readers.findings import Findings, Unreadable, shown
from firmcap.pipeline.readers.formats.grid import Grid, Row

Names = Mapping[str, Sequence[str]]

_FOOTER = re.compile(
    r"(?i)(grand |sub)?totals?\b|sum\b|(sources?|notes?|disclaimer|copyright|generated|exported|printed|report "
    r"generated|end of|confidential)\b|page \d|\(?\d[\d,]* (rows?|records?)\b|[*©]|# |-{3}"
)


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
    def titles(self) -> list[str]:
        """The cells above the header."""
        return [cell for line, cells in self.grid.top if line < self.row[0] for cell in cells if cell]

    def rows(self, findings: Findings) -> Iterator[pl.DataFrame]:
        """The named columns with source_line, in batches, less empty rows, repeated headers and footers."""
        if self.twice:
            raise Unreadable(
                f"{self.grid.name}, line {self.row[0]}: two columns stand for {self.twice[0]}. Remove or rename one."
            )
        batches = (batch for batch in map(self._named, self.grid.below(self.row)) if batch.height)
        batch = next(batches, None)
        while batch is not None:
            following = next(batches, None)
            if following is not None and following.height <= limits.FOOTER_ROWS:
                batch = pl.concat([batch, following])
                continue
            yield batch if following is not None else self._without_footer(batch, findings)
            batch = following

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
                empty = column.str.contains(rf"^\s*({pl.escape_regex(header)})?\s*$")
                empty = empty.fill_null(True) if empty.has_nulls() else empty
            else:
                empty = column.is_null()
            idle = empty if idle is None else idle & empty
            if not idle.any():
                return rows
        return rows if idle is None else rows.filter(~idle)

    def _without_footer(self, rows: pl.DataFrame, findings: Findings) -> pl.DataFrame:

        order = sorted(range(len(self.places)), key=list(self.places.values()).__getitem__)
        kept = rows.height
        while kept and rows.height - kept < limits.FOOTER_ROWS:
            *cells, line = rows.row(kept - 1)
            filled = [text for n in order if cells[n] is not None and (text := str(cells[n]).strip())]
            if not _is_footer(filled, len(cells)):
                break
            findings.note(self.grid.name, f"a footer is left out.\tline {line}: {shown(filled[0])}")
            kept -= 1
        return rows.head(kept)


def _is_footer(filled: list[str], width: int) -> bool:
    """A labelled line with cells missing, or a sentence alone. A row that was cut short is neither."""
    if _FOOTER.match(filled[0]):
        return len(filled) < width or folded(filled[0]) in ("total", "totals", "grandtotal")
    words = len(filled[0].split())
    return len(filled) == 1 and (words > 2 or ": " in filled[0]) and "_" not in filled[0] and not stamp(filled[0])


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
