"""Parquet files. Their columns keep their types, and their first row counts as line 2, as in a CSV."""

import io
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial

import polars as pl
import pyarrow as pa
import pyarrow.parquet as pq
from polars.exceptions import PanicException, PolarsError

from firmcap.pipeline.ingest.readers import limits
from firmcap.pipeline.ingest.readers.formats.archives import Member
from firmcap.pipeline.ingest.readers.formats.grid import Grid, Row, check_width
from firmcap.pipeline.ingest.readers.problems import UnreadableFile

BATCH_ROWS = 500_000
_BATCH_CELLS = 10_000_000
_FARTHEST_DAY = 2_932_897
_FAULTS = (pa.ArrowException, OSError, ValueError, OverflowError, PolarsError, PanicException)


@contextmanager
def decoding(name: str) -> Iterator[None]:
    """Turns the faults of a damaged Parquet file into its refusal."""
    try:
        yield
    except _FAULTS as error:
        reason = " ".join(str(error).split())[:120]
        raise UnreadableFile(f"{name} is a damaged Parquet file ({reason}). Write it again.") from None


def read_grid(member: Member) -> Grid:
    source = member.stream if member.path else io.BytesIO(member.whole())
    with decoding(member.name):
        file = pq.ParquetFile(source, pre_buffer=False)
        names, size = file.schema_arrow.names, unpacked_size(file.metadata)
        # Text stays a dictionary, so that a long value that repeats is measured before it is copied.
        texts = [n for n, column in enumerate(file.schema) if column.physical_type == "BYTE_ARRAY"]
        file = pq.ParquetFile(source, metadata=file.metadata, read_dictionary=texts, pre_buffer=False)
    check_width(member.name, len(names))
    member.budget.reserve(size)
    return Grid(member.name, [(1, [name.strip() for name in names])], partial(_below, member, file))


def unpacked_size(metadata: pq.FileMetaData) -> int:
    """What a Parquet file is charged against its budget."""
    groups = (metadata.row_group(n) for n in range(metadata.num_row_groups))
    return int(sum(group.total_byte_size + group.num_rows * limits.PARQUET_ROW_BYTES for group in groups))


def _below(member: Member, file: pq.ParquetFile, _: Row) -> Iterator[pl.DataFrame]:
    line = 2
    with decoding(member.name):
        for batch in file.iter_batches(min(BATCH_ROWS, _BATCH_CELLS // max(file.metadata.num_columns, 1))):
            batch.validate(full=True)
            rows = pl.DataFrame([_decode(column, member).alias(str(n)) for n, column in enumerate(batch.columns)])
            yield rows.with_columns(source_line=pl.int_range(line, line + rows.height))
            line += rows.height


def _decode(column: pa.Array, member: Member) -> pl.Series:
    if not pa.types.is_dictionary(column.type):
        return _plain(column)
    values = _plain(column.dictionary)
    cells = values.gather(pl.Series(column.indices)) if len(values) else values.clear(len(column))
    if values.dtype == pl.String and (values.str.len_bytes() > limits.LONG_TEXT_BYTES).any():
        member.budget.reserve(int(cells.str.len_bytes().cast(pl.Int64).sum()))
    return cells


def _plain(column: pa.Array) -> pl.Series:
    """Numbers and times as they are, and anything else as text."""
    kind = column.type
    if pa.types.is_nested(kind) or pa.types.is_duration(kind) or isinstance(kind, pa.BaseExtensionType):
        return pl.repeat(f"a value of type {kind}", len(column), eager=True)
    if pa.types.is_binary(kind) or pa.types.is_large_binary(kind) or pa.types.is_fixed_size_binary(kind):
        texts = [None if cell is None else cell.decode(errors="replace") for cell in column.to_pylist()]
        return pl.Series(texts, dtype=pl.String)
    cells = pl.Series(column)
    if cells.dtype in (pl.Date, pl.Datetime) and (cells.dt.epoch("d").abs() > _FARTHEST_DAY).any():
        raise ValueError("it has a date beyond the year 9999")
    if cells.dtype.is_float():
        return cells.cast(pl.Float64).fill_nan(None)
    return cells if cells.dtype in (pl.Int64, pl.Date, pl.Datetime) else cells.cast(pl.String)
