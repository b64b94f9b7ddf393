"""Settlement-quality meter data in the CSV layout of the ISO's MRI-S: stamps in GMT that end their interval."""

from collections.abc import Iterator

import polars as pl

from firmcap.pipeline.ingest.readers import headers
from firmcap.pipeline.ingest.readers.formats.grid import Grid
from firmcap.pipeline.ingest.readers.headers import Header
from firmcap.pipeline.ingest.readers.numbers import decimal_mark
from firmcap.pipeline.ingest.readers.reading import Batch, Reading

_COLUMNS = {
    "resource_id": ("RES_ID", "Resource ID"),
    "measurement": ("MSMT_TYPE", "Measurement Type"),
    "interval_start": ("INTERVAL_END_TIME_GMT", "INTERVAL_END_TIME"),
    "mwh": ("VALUE",),
    "unit": ("UOM",),
    "interval_minutes": ("INTERVAL_LENGTH",),
}
_UNITS = {"MWh": ("M", "MWH"), "kWh": ("K", "KWH")}


def read(grid: Grid, reading: Reading) -> Iterator[Batch] | None:
    header = headers.find(grid, _COLUMNS)
    return _batches(header, reading) if header else None


def _batches(header: Header, reading: Reading) -> Iterator[Batch]:
    name, findings, others = header.grid.name, reading.findings, 0
    for rows in header.rows(findings):
        kinds, units = (rows[c].cast(pl.String).fill_null("").str.strip_chars() for c in ("measurement", "unit"))
        output, units = kinds.str.to_uppercase() == "GEN", units.str.to_uppercase()
        others += int((~output).sum())
        unknown = output & ~units.is_in([code for codes in _UNITS.values() for code in codes])
        reading.batch(name, rows, header.written).refuse(findings, unknown, "unit", "is not a unit. Write M or k.")
        mark = decimal_mark(rows.select("mwh"), header.grid.marks)
        for unit, codes in _UNITS.items():
            chosen = rows.filter(output & units.is_in(codes)).drop("measurement", "unit")
            yield reading.batch(name, chosen, header.written, decimal=mark, zone="UTC", ends=True, unit=unit)
    if others:
        findings.note(name, f"rows whose measurement type is not GEN are left out.\t{others:,} rows")
