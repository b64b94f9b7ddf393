"""Rows that a sheet hides and amounts that it shows as percentages. Both are read as stored, with a warning."""

from collections.abc import Iterator

import polars as pl

from firmcap.pipeline.ingest.readers.chunk import Chunk, FileContext
from firmcap.pipeline.ingest.readers.formats.grid import Grid

_HIDDEN = "rows that the sheet hides or filters out count like the others. Delete them, or show them if they belong."


def warn_of_display(grid: Grid, chunks: Iterator[Chunk], context: FileContext) -> Iterator[Chunk]:
    """Passes on a sheet's chunks, and then warns of what a reader of the sheet would see otherwise."""
    columns = context.feed.columns
    amounts = [
        c.name for c in columns if (c.dtype == pl.Float64 and c.metadata["kind"] != "share") or c.name == "value"
    ]
    # A layout may make many rows of one line.
    lines: dict[str, set[int]] = {}
    for chunk in chunks:
        read, titles = set(chunk.rows["source_line"]), dict(chunk.style.headers)
        lines.setdefault(_HIDDEN, set()).update(read.intersection(grid.hidden_rows))
        for place, percents in grid.percents.items():
            above = {cells[place] for _, cells in grid.top if 0 <= place < len(cells)}
            for name in (name for name in amounts if titles.get(name) in above):
                text = (
                    f"a cell of {name} is shown as a percentage, and is read as stored: 50% is 0.5. "
                    "Work out the amount, and give the cell the format of a number."
                )
                lines.setdefault(text, set()).update(read.intersection(percents))
        yield chunk
    for text, found in lines.items():
        rows = pl.DataFrame({"source_line": list(found)}).with_columns(source_file=pl.lit(grid.name))
        context.problems.warn_rows(rows, text)
