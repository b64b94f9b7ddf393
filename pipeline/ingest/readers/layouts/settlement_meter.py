"""Settlement-quality meter data in the CSV layout of the ISO's MRI-S: stamps in GMT that end their interval."""

from collections.abc import Iterator

import polars as pl

from firmcap.pipeline.ingest.readers import headers
from firmcap.pipeline.ingest.readers.chunk import Chunk, FileContext
from firmcap.pipeline.ingest.readers.formats.grid import Grid
from firmcap.pipeline.ingest.readers.headers import Header
from firmcap.pipeline.ingest.readers.values.numbers import detect_decimal_mark

_COLUMNS = {
    "resource_id": ("RES_ID", "Resource ID"),
    "measurement": ("MSMT_TYPE", "Measurement Type"),
    "interval_start": ("INTERVAL_END_TIME_GMT", "INTERVAL_END_TIME"),
    "mwh": ("VALUE",),
    "unit": ("UOM",),
    "interval_minutes": ("INTERVAL_LENGTH",),
}
_UNITS = {"MWh": ("M", "MWH"), "kWh": ("K", "KWH")}


def read(grid: Grid, context: FileContext) -> Iterator[Chunk] | None:
    header = headers.find(grid, _COLUMNS)
    return _chunks(header, context) if header else None


def _chunks(header: Header, context: FileContext) -> Iterator[Chunk]:
    name, problems, others = header.grid.name, context.problems, 0
    for rows in header.rows(problems):
        kinds, units = (rows[c].cast(pl.String).fill_null("").str.strip_chars() for c in ("measurement", "unit"))
        output, units = kinds.str.to_uppercase() == "GEN", units.str.to_uppercase()
        others += int((~output).sum())
        unknown = output & ~units.is_in([code for codes in _UNITS.values() for code in codes])
        context.chunk(name, rows, header.written).refuse(problems, unknown, "unit", "is not a unit. Write M or k.")
        mark = detect_decimal_mark(rows.select("mwh"), header.grid.marks)
        for unit, codes in _UNITS.items():
            chosen = rows.filter(output & units.is_in(codes)).drop("measurement", "unit")
            yield context.chunk(name, chosen, header.written, decimal=mark, zone="UTC", ends=True, unit=unit)
    if others:
        problems.warn(name, "rows whose measurement type is not GEN are left out.", f"{others:,} rows")
