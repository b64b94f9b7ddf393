"""The ISO's generating capability list, which has a row for each aggregate and again for each of its units."""

from collections.abc import Iterator
from dataclasses import replace

import polars as pl

from firmcap.pipeline.core.clock.stamps import stamps
from firmcap.pipeline.ingest.readers import headers
from firmcap.pipeline.ingest.readers.chunk import Chunk, FileContext
from firmcap.pipeline.ingest.readers.formats.grid import Grid
from firmcap.pipeline.ingest.readers.headers import Header
from firmcap.pipeline.ingest.readers.layouts import plain
from firmcap.pipeline.ingest.readers.values import cells
from firmcap.pipeline.ingest.readers.values.date_order import settle_date_order
from firmcap.pipeline.ingest.readers.values.numbers import detect_decimal_mark, parse_numbers

_OWN = {"parent": ("PARENT_RESOURCE_ID",), "capacity": ("NET_DEPENDABLE_CAPACITY",), "unit_type": ("UNIT_TYPE",)}


def read(grid: Grid, context: FileContext) -> Iterator[Chunk] | None:
    own, header = headers.find(grid, _OWN, optional=["unit_type"]), plain.find(grid, context)
    if not (own and header and header.places.keys() >= {"resource_id", "fuel", "pmax_mw"}):
        return None
    return plain.chunks(header, context, _rows(replace(header, places=header.places | own.places), context))


def _rows(header: Header, context: FileContext) -> Iterator[pl.DataFrame]:
    rows = header.read_all(context.problems).with_columns(source_file=pl.lit(header.grid.name))
    context.is_iso_layout = True
    settle_date_order(header.grid.name, rows, context)
    parent, fuel = pl.col("parent").fill_null(""), pl.col("fuel").fill_null("")
    pumped = pl.col("unit_type").str.contains("(?i)pumped.?storage") if "unit_type" in rows else pl.lit(False)
    rows = rows.with_columns(fuel=pl.when(pumped).then(pl.lit("pumped_storage")).otherwise(fuel))
    is_unit = (parent != "") & parent.ne_missing(pl.col("resource_id"))
    has_row = parent.is_in(rows["resource_id"].drop_nulls().implode())
    text = "the units of an aggregate resource are left out, so as not to count them twice."
    context.problems.warn_rows(rows.filter(is_unit & has_row), text)
    parents = _make_parents(rows.filter(is_unit & ~has_row), rows, header, context)
    rows = pl.concat([rows.filter(~is_unit), parents], how="diagonal")
    context.problems.warn_rows(rows.filter(fuel == ""), "a blank energy source is taken as the fuel 'other'.")
    is_known = pl.when(fuel == "").then(pl.lit("no")).otherwise("fuel_known" if "fuel_known" in rows else None)
    yield rows.with_columns(fuel.replace("", "other"), fuel_known=is_known).drop(*_OWN, "source_file", strict=False)


def _make_parents(units: pl.DataFrame, rows: pl.DataFrame, header: Header, context: FileContext) -> pl.DataFrame:
    """A row for each parent of `units`, on its first unit's line. `merge/parents` decides which of them stay."""
    mark = context.settings.decimal or detect_decimal_mark(rows.select("pmax_mw"), header.grid.marks)
    own = {column.name: column for column in context.feed.columns}
    days = stamps(units["cod"], context.settings.day_first)["wall"] if "cod" in units else pl.lit(None, pl.Datetime)
    mw = pl.col("mw")
    units = units.with_columns(
        parent=cells.parse_texts(units["parent"], own["resource_id"]),
        fuel=cells.parse_texts(units["fuel"], own["fuel"]),
        mw=parse_numbers(units["pmax_mw"], mark, unit=context.settings.unit or "MW"),
        day=days,
    )
    is_sound = ((mw > 0) & pl.col("parent").is_not_null()).fill_null(False)
    context.problems.warn_rows(units.filter(~is_sound), "a unit without MW adds nothing to the parent made from it.")
    units = units.filter(is_sound).with_columns(fuel_mw=mw.sum().over("parent", "fuel"))
    parents = units.group_by(resource_id="parent", maintain_order=True).agg(
        pl.col("source_file", "source_line").first(),
        mw=mw.sum().round(6),
        fuel=pl.col("fuel").sort_by("fuel_mw", "fuel", descending=[True, False]).drop_nulls().first().fill_null(""),
        cod=pl.col("day").min().dt.to_string("%Y-%m-%d"),
    )
    context.parents[header.grid.name] = dict(parents.select("resource_id", "mw").rows())
    # Four decimals show which mark is the decimal one, and "1,234" would not.
    written = [f"{value:.4f}".replace(".", "," if mark == "," else ".") for value in parents["mw"]]
    return parents.with_columns(pmax_mw=pl.Series(written, dtype=pl.String)).drop("mw")
