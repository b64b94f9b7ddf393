"""Corrections, which may be a review.xlsx that names many resources and is filled in for a few."""

from collections.abc import Iterator

import polars as pl

from firmcap.pipeline.ingest.readers.chunk import Chunk, FileContext
from firmcap.pipeline.ingest.readers.formats.grid import Grid
from firmcap.pipeline.ingest.readers.headers import Header
from firmcap.pipeline.ingest.readers.layouts import plain
from firmcap.pipeline.ingest.readers.values import cells


def read(grid: Grid, context: FileContext) -> Iterator[Chunk] | None:
    header = plain.find(grid, context)
    return plain.chunks(header, context, _filled_rows(header, context)) if header else None


def _filled_rows(header: Header, context: FileContext) -> Iterator[pl.DataFrame]:
    rows = header.read_all(context.problems)
    if blanks := [cells.is_blank(rows[name]) for name in header.places if name != "resource_id"]:
        rows = rows.filter(~pl.all_horizontal(blanks))
    yield rows.unique(list(header.places), keep="first", maintain_order=True)
