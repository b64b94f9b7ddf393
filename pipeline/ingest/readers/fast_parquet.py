"""The fast path for a large Parquet file that needs no change: check it in one pass, and store its bytes.

Anything wrong or unusual falls back to the ordinary path, which finds the line and words the message.
"""

import shutil
from dataclasses import replace
from datetime import datetime

import numpy as np
import polars as pl
import pyarrow as pa
import pyarrow.parquet as pq

from firmcap.pipeline.core.database import identifier
from firmcap.pipeline.core.input_files import InputFile
from firmcap.pipeline.core.store.records import own_file
from firmcap.pipeline.core.store.writer import Writer
from firmcap.pipeline.ingest.readers import limits
from firmcap.pipeline.ingest.readers.chunk import FileContext
from firmcap.pipeline.ingest.readers.formats.grid import Grid
from firmcap.pipeline.ingest.readers.formats.parquet import decoding, unpacked_size
from firmcap.pipeline.ingest.readers.layouts import plain
from firmcap.pipeline.ingest.readers.parsed_file import ParsedFile, series_columns
from firmcap.pipeline.ingest.readers.problems import Problems, UnreadableFile
from firmcap.pipeline.ingest.readers.rules import FileSettings
from firmcap.pipeline.ingest.readers.spans import Spans
from firmcap.pipeline.ingest.readers.values import cells, columns, row_checks
from firmcap.schemas.table import Column, Shape

LEAST_ROWS = 50_000
_BATCH_ROWS = 131_072
_SAMPLE_ROWS = 10
_TIMES = [(limit - datetime(1970, 1, 1)).total_seconds() / 60 for limit in (limits.FIRST_TIME, limits.LAST_TIME)]

Sample = list[dict[str, object]]


def store_unchanged(
    file: InputFile, feed: Shape, settings: FileSettings, store: Writer
) -> tuple[ParsedFile, Sample] | None:
    """Stores a file as it is, and returns it with its first rows for pandera. None: take the ordinary path."""
    if not feed.metadata.get("large") or settings.model_fields_set - {"path", "columns"}:
        return None
    context = FileContext(feed, settings, Problems())
    try:
        with decoding(file.name), file.path.open("rb") as stream:
            if stream.read(4) != b"PAR1":
                return None
            parquet = pq.ParquetFile(stream)
            is_bounded = unpacked_size(parquet.metadata) <= limits.unpacked_limit(file.size)
            names = _column_names(parquet, context) if is_bounded else None
            found = _scan(file, feed, names) if names else None
    except UnreadableFile:
        return None
    if found:
        draft = store.draft()
        shutil.copyfile(file.path, draft)
        found[0].object = store.put(draft)
        found[0].warnings, found[0].ignored = context.problems.warnings, context.problems.ignored
    return found if found and found[0].object == file.sha256 else None


def _column_names(parquet: pq.ParquetFile, context: FileContext) -> dict[str, str] | None:
    """Maps the feed's columns to the file's, if all have the right types."""
    schema = parquet.schema_arrow
    lowered = {name.lower() for name in schema.names} - {"file_row_number", "file_index", ""}
    header = plain.find(Grid(context.settings.path, [(1, schema.names)], lambda _: iter(())), context)
    if parquet.metadata.num_rows < LEAST_ROWS or len(lowered) < len(schema) or not header or header.duplicated:
        return None
    # A column of dates adds nothing to times that have a zone.
    header = replace(
        header, places={n: place for n, place in header.places.items() if not n.endswith((" date", " day"))}
    )
    for name, written in header.written.items():
        kind, dtype = schema.field(written).type, context.feed.dtypes.get(name)
        kind = kind.value_type if pa.types.is_dictionary(kind) and dtype == pl.String else kind
        if not (
            (dtype == pl.String and kind in (pa.string(), pa.large_string(), pa.string_view()))
            or (dtype == pl.Datetime and pa.types.is_timestamp(kind) and kind.tz)
            or (dtype == pl.Float64 and kind in (pa.float64(), pa.float32()))
            or (dtype in (pl.Float64, pl.Int64) and pa.types.is_signed_integer(kind))
        ):
            return None
    plain.warn_of_near_misses(header, context)
    context.problems.ignored += header.ignored
    return header.written


def _scan(file: InputFile, feed: Shape, names: dict[str, str]) -> tuple[ParsedFile, Sample] | None:
    given = [column for column in feed.columns if column.name in names]
    series = [name for name in series_columns(feed) if name in names]
    gaps = [column.name for column in given if column.metadata["blank"] == "gap"]
    wrong = [check for check, _, _ in row_checks.CHECKS.get(feed.name, ()) if {*check.meta.root_names()} <= {*names}]
    spans, rows = Spans(), 0
    sample: Sample = []
    parquet = pq.ParquetFile(file.path, read_dictionary=[names[name] for name in series], pre_buffer=False)
    for read in parquet.iter_batches(_BATCH_ROWS, columns=list(names.values()), use_threads=False):
        batch = pa.record_batch([read.column(written) for written in names.values()], list(names))
        if not all(_fits(batch.column(column.name), column) for column in given):
            return None
        if wrong and pl.DataFrame(batch.drop_columns(series)).select(pl.any_horizontal(wrong).any()).item():
            return None
        spans.add([batch.column(name) for name in series], batch.column("interval_start"))
        rows += len(batch) - sum(batch.column(name).null_count for name in gaps)
        sample = sample or batch.slice(0, _SAMPLE_ROWS).to_pylist()
    parsed = ParsedFile(
        rows={file.name: rows}, stored=rows, offsets={file.name: [rows, 0]}, select=_select(file, feed, names, parquet)
    )
    parsed.inferred_length = (
        [file.name] if "interval_minutes" in feed.dtypes and "interval_minutes" not in names else []
    )
    parsed.where = " and ".join(f"{identifier(names[name])} is not null" for name in gaps) or None
    parsed.where = parsed.where if rows < parquet.metadata.num_rows else None
    for key, span in spans.found.items():
        if not _TIMES[0] <= span.first <= span.last < _TIMES[1] or (parsed.inferred_length and span.steady > span.step):
            return None
        known = dict(zip(series, key, strict=True))
        parsed.add_span((file.name, *map(known.get, series_columns(feed))), span)
    for nth, name in enumerate(series):
        texts = pl.Series([key[nth] for key in spans.found], dtype=pl.String)
        if not cells.parse_texts(texts, next(c for c in given if c.name == name)).equals(texts):
            return None
    source = {"source_file": file.name}
    sample = [row | source | {"source_line": line} for line, row in enumerate(sample, start=2)]
    sample = [row for row in sample if all(row[name] is not None for name in gaps)]
    return (parsed, sample) if spans.whole and spans.are_unique and rows else None


def _fits(cells: pa.Array, column: Column) -> bool:
    """Whether a column has no null that it may not have, and numbers within its model's bounds."""
    if cells.null_count and column.metadata["blank"] == "refuse":
        return False
    if column.dtype in (pl.String, pl.Datetime) or cells.null_count == len(cells):
        return True
    values = (cells.drop_null() if cells.null_count else cells).to_numpy()
    checks = column.metadata["checks"]
    low, high = float(values.min()), float(values.max())
    if "isin" in checks:
        return low in checks["isin"] if low == high else bool(np.isin(values, checks["isin"]).all())
    bounded = (columns.BOUNDS[check][0](value, limit) for check, limit in checks.items() for value in (low, high))
    return -columns.LARGEST < low <= high < columns.LARGEST and all(bounded)


def _select(file: InputFile, feed: Shape, names: dict[str, str], parquet: pq.ParquetFile) -> dict[str, str]:
    select = {c.name: f"{identifier(names[c.name]) if c.name in names else 'null'}::{c.sql_type}" for c in feed.columns}
    schema = repr([(field.name, str(field.type)) for field in parquet.schema_arrow])
    return select | {"source_file": own_file(file.name, schema), "source_line": "file_row_number + 2"}
