"""CIRA supply plans that give system, local and flexible MW side by side."""

from collections.abc import Iterator
from dataclasses import replace

import polars as pl

from firmcap.pipeline.ingest.readers import headers
from firmcap.pipeline.ingest.readers.chunk import Chunk, FileContext
from firmcap.pipeline.ingest.readers.formats.grid import Grid
from firmcap.pipeline.ingest.readers.headers import Header
from firmcap.pipeline.ingest.readers.layouts import plain
from firmcap.pipeline.ingest.readers.values import cells
from firmcap.pipeline.ingest.readers.values.date_order import settle_date_order
from firmcap.pipeline.ingest.readers.values.numbers import detect_decimal_mark, parse_numbers

_PRODUCTS = {
    "system": ("System RA (MW)", "System RA"),
    "local": ("Local RA (MW)", "Local RA"),
    "flex": ("Flex RA (MW)", "Flexible RA (MW)", "Flex RA", "Flexible RA"),
}
_CATEGORY = {"category": ("Flex Category", "Flexible Category", "Category")}
_SHARED = ("resource_id", "start_date", "end_date", "lse")


def read(grid: Grid, context: FileContext) -> Iterator[Chunk] | None:
    known = plain.header_names(context)
    names = {name: known[name] for name in _SHARED} | _PRODUCTS | _CATEGORY
    header = headers.find(grid, names, optional=["lse", *_PRODUCTS, *_CATEGORY])
    return _chunks(header, context) if header and header.places.keys() & _PRODUCTS.keys() else None


def _chunks(header: Header, context: FileContext) -> Iterator[Chunk]:
    rows = header.read_all(context.problems)
    context.is_iso_layout = True
    settle_date_order(header.grid.name, rows, context)
    products = [product for product in _PRODUCTS if product in rows]
    mark = context.settings.decimal or detect_decimal_mark(rows.select(products), header.grid.marks)
    shared = {name: place for name, place in header.places.items() if name in _SHARED}
    category = pl.col("category").fill_null("") if "category" in rows else pl.lit("")
    for product in products:
        mw = parse_numbers(rows[product], mark, unit=context.settings.unit or "MW")
        shown = rows.filter(~cells.is_blank(rows[product]) & mw.ne_missing(0))
        name = "flex" + category.str.replace(r"^\D*(\d)(?:[.,]0+)?$", "$1") if product == "flex" else pl.lit(product)
        if shown.height:
            long = shown.select(*shared, "source_line", shown_mw=product, product=name)
            one = replace(header, places=shared | {"shown_mw": header.places[product]})
            for chunk in plain.chunks(one, context, iter([long])):
                yield replace(chunk, style=replace(chunk.style, decimal=mark))
