"""The ISO's generating capability list, which has a row for each aggregate and again for each of its units."""

from collections.abc import Iterator
from dataclasses import replace

import polars as pl

from firmcap.pipeline.ingest.readers import headers
from firmcap.pipeline.ingest.readers.chunk import Chunk, FileContext
from firmcap.pipeline.ingest.readers.formats.grid import Grid
from firmcap.pipeline.ingest.readers.headers import Header
from firmcap.pipeline.ingest.readers.layouts import plain
from firmcap.pipeline.ingest.readers.values.numbers import detect_decimal_mark, parse_numbers

_OWN = {"parent": ("PARENT_RESOURCE_ID",), "capacity": ("NET_DEPENDABLE_CAPACITY",), "unit_type": ("UNIT_TYPE",)}


def read(grid: Grid, context: FileContext) -> Iterator[Chunk] | None:
    own, header = headers.find(grid, _OWN, optional=["unit_type"]), plain.find(grid, context)
    if not (own and header):
        return None
    return plain.chunks(header, context, _rows(replace(header, places=header.places | own.places), context))


def _rows(header: Header, context: FileContext) -> Iterator[pl.DataFrame]:
    rows = header.read_all(context.problems).with_columns(source_file=pl.lit(header.grid.name))
    parent, fuel = pl.col("parent").fill_null(""), pl.col("fuel").fill_null("")
    is_unit = (parent != "") & parent.ne_missing(pl.col("resource_id"))
    warn = context.problems.warn_rows
    has_row = parent.is_in(rows["resource_id"].drop_nulls().implode())
    warn(
        rows.filter(is_unit & has_row),
        "the units of an aggregate resource are left out, so as not to count them twice.",
    )
    mark = context.settings.decimal or detect_decimal_mark(rows.select("capacity"), header.grid.marks)
    units = rows.with_columns(mw=parse_numbers(rows["capacity"], mark)).filter(is_unit & ~has_row)
    context.parents[header.grid.name] = dict(units.group_by("parent", maintain_order=True).agg(pl.sum("mw")).rows())
    rows = rows.filter(~is_unit)
    warn(rows.filter(fuel == ""), "a blank energy source is taken as the fuel 'other'.")
    pumped = pl.col("unit_type").str.contains("(?i)pumped.?storage") if "unit_type" in rows else pl.lit(False)
    named = pl.when(pumped).then(pl.lit("pumped_storage")).when(fuel == "").then(pl.lit("other")).otherwise(fuel)
    yield rows.with_columns(fuel=named).drop(*_OWN, "source_file", strict=False)
