"""CIRA supply plans that give system, local and flexible MW side by side."""

from collections.abc import Iterator
from dataclasses import replace

import polars as pl

from firmcap.pipeline.ingest.readers import cells, headers
from firmcap.pipeline.ingest.readers.formats.grid import Grid
from firmcap.pipeline.ingest.readers.headers import Header
from firmcap.pipeline.ingest.readers.layouts import plain
from firmcap.pipeline.ingest.readers.numbers import decimal_mark, numbers
from firmcap.pipeline.ingest.readers.reading import Batch, Reading

_PRODUCTS = {
    "system": ("System RA (MW)", "System RA"),
    "local": ("Local RA (MW)", "Local RA"),
    "flex": ("Flex RA (MW)", "Flexible RA (MW)", "Flex RA", "Flexible RA"),
}
_CATEGORY = {"category": ("Flex Category", "Flexible Category", "Category")}
_SHARED = ("resource_id", "start_date", "end_date", "lse")


def read(grid: Grid, reading: Reading) -> Iterator[Batch] | None:
    known = plain.names(reading)
    names = {name: known[name] for name in _SHARED} | _PRODUCTS | _CATEGORY
    header = headers.find(grid, names, optional=["lse", *_PRODUCTS, *_CATEGORY])
    return _batches(header, reading) if header and header.places.keys() & _PRODUCTS.keys() else None


def _batches(header: Header, reading: Reading) -> Iterator[Batch]:
    rows = header.whole(reading.findings)
    products = [product for product in _PRODUCTS if product in rows]
    mark = reading.settings.decimal or decimal_mark(rows.select(products), header.grid.marks)
    shared = {name: place for name, place in header.places.items() if name in _SHARED}
    category = pl.col("category").fill_null("") if "category" in rows else pl.lit("")
    for product in products:
        shown = rows.filter(~cells.blanks(rows[product]) & numbers(rows[product], mark).ne_missing(0))
        name = "flex" + category.str.replace(r"^\D*(\d)(?:[.,]0+)?$", "$1") if product == "flex" else pl.lit(product)
        if shown.height:
            long = shown.select(*shared, "source_line", shown_mw=product, product=name)
            one = replace(header, places=shared | {"shown_mw": header.places[product]})
            for batch in plain.batches(one, reading, iter([long])):
                yield replace(batch, style=replace(batch.style, decimal=mark))
