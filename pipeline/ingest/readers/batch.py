"""Typing, validating and storing the rows of some files as one Parquet object.

Many small files share a batch and its fixed costs. A large file streams through one, a chunk at a time.
"""

from concurrent.futures import Executor, Future
from datetime import UTC, timedelta
from pathlib import Path

import numpy as np
import polars as pl
import pyarrow as pa
import pyarrow.parquet as pq
from pandera.errors import SchemaError, SchemaErrors

from firmcap.pipeline.core.clock import PACIFIC, changes
from firmcap.pipeline.core.context import StepContext
from firmcap.pipeline.core.errors import FirmcapError
from firmcap.pipeline.ingest.readers import limits
from firmcap.pipeline.ingest.readers.chunk import Chunk
from firmcap.pipeline.ingest.readers.duplicates import drop_duplicates
from firmcap.pipeline.ingest.readers.formats.grid import is_constant
from firmcap.pipeline.ingest.readers.intervals import Conversion, apply_conversions, check_even_spacing, find_conversion
from firmcap.pipeline.ingest.readers.parsed_file import ParsedFile, series_columns, unit_columns, value_columns
from firmcap.pipeline.ingest.readers.problems import Problems
from firmcap.pipeline.ingest.readers.spans import Spans
from firmcap.pipeline.ingest.readers.values import columns
from firmcap.schemas.table import Table, shape

# Three of DuckDB's row groups.
BATCH_ROWS = 3 * 122_880
_NO_END = limits.LAST_TIME.replace(tzinfo=UTC)


def validate(model: type[Table], rows: pl.DataFrame) -> None:
    """Checks typed rows against the feed's pandera model, as the last guard before the store."""
    try:
        # An interval's length that is left to the spacing is checked as if it were an hour.
        model.validate(rows.with_columns(pl.col("^interval_minutes$").fill_null(60)))
    except (SchemaError, SchemaErrors) as error:
        raise FirmcapError(
            f"{rows['source_file'][0]} failed the {shape(model).name} schema, and was not stored: {error}."
        ) from None


def _open_writer(path: Path, dtypes: pl.Schema, schema: pa.Schema) -> pq.ParquetWriter:
    """Opens a Parquet writer with dictionaries for text, and delta encoding for times and line numbers."""
    texts = [name for name, dtype in dtypes.items() if dtype == pl.String]
    rising = {name: "DELTA_BINARY_PACKED" for name in ("interval_start", "source_line") if name in dtypes}
    # Each write batch looks through its dictionaries for the statistics, so few large ones take half the time.
    return pq.ParquetWriter(
        path, schema, use_dictionary=texts, column_encoding=rising, store_schema=False, write_batch_size=32_768
    )


def _to_arrow(rows: pl.DataFrame) -> pa.RecordBatch:
    """Converts rows to Arrow, with text as dictionaries, which Parquet writes without further work."""
    arrays = [_as_dictionary(column) if column.dtype == pl.String else column.to_arrow() for column in rows]
    return pa.record_batch(arrays, rows.columns)


def _as_dictionary(names: pl.Series) -> pa.DictionaryArray:
    if is_constant(names):
        return pa.DictionaryArray.from_arrays(np.zeros(names.len(), np.int32), names.head(1).to_arrow(), safe=False)
    return names.to_arrow().dictionary_encode()


class Batch:
    """Files on their way into one stored object: `add` each chunk, then `close`.

    After a problem nothing is stored, but the good rows are still checked, so that one run shows every mistake.
    """

    def __init__(self, context: StepContext, model: type[Table], problems: Problems, pool: Executor) -> None:
        self._pool = pool
        self._writing: Future[None] | None = None
        self._context, self._model, self._feed, self._problems = context, model, shape(model), problems
        self._problems_before = problems.count
        self._draft: Path = context.store.draft()
        self._writer: pq.ParquetWriter | None = None
        self._pending: list[Chunk] = []
        self._repeated: list[pl.DataFrame] = []
        self._conversions: dict[str, Conversion] = {}
        self._files: dict[str, ParsedFile] = {}
        self._spans = Spans()
        self.rows = 0

    @property
    def _is_valid(self) -> bool:
        return self._problems.count == self._problems_before

    @property
    def _has_spans(self) -> bool:
        return "interval_start" in self._feed.dtypes and bool(self._feed.metadata.get("large") or self._conversions)

    def add(self, parsed: ParsedFile, chunk: Chunk) -> None:
        if not chunk.rows.height:
            return
        last = self._pending[-1] if self._pending else chunk
        if last.style != chunk.style or last.rows.schema != chunk.rows.schema:
            self._flush()
        source = chunk.rows["source_file"][0]
        self._files.setdefault(source, parsed)
        if "product" in self._feed.dtypes and "product" not in chunk.rows and source not in parsed.without_product:
            parsed.without_product.append(source)
        if conversion := find_conversion(chunk, self._feed, self._problems):
            self._conversions[source] = conversion
        self._pending.append(chunk)
        self.rows += chunk.rows.height
        if self.rows // BATCH_ROWS > (self.rows - chunk.rows.height) // BATCH_ROWS:
            self._flush()

    def close(self) -> bool:
        """Stores the rows and completes each `ParsedFile`. Returns False if a problem prevents that."""
        self._flush()
        self._await_writing()
        # Series in time order cannot repeat a key, so only the repeated autumn hour needs a search.
        in_order, autumn = self._feed.metadata.get("large") and self._spans.are_unique, None
        if self._repeated:
            autumn = self._resolve_repeated_hour(pl.concat(self._repeated))
            self._write(autumn, self._has_spans)
        if self._writer is None:
            return self._is_valid
        self._writer.close()
        if (autumn is not None or not in_order) and "source_line" not in self._feed.key:
            within = autumn if in_order else None
            self._draft = drop_duplicates(self._context, self._feed, self._draft, within, self._files, self._problems)
        for series, span in self._spans.found.items() if self._is_valid else ():
            source = str(series[0])
            conversion = self._conversions.get(source)
            if source in self._files[source].inferred_length or (conversion and conversion.is_inferred):
                check_even_spacing(series, span, conversion is not None, self._problems)
            span.first -= 60 if conversion and conversion.ends else 0
            self._files[source].add_span(series, span)
        if not self._is_valid:
            return False
        if self._conversions:
            self._draft = apply_conversions(self._context, self._feed, self._draft, self._conversions, self._spans)
        name = self._context.store.put(self._draft)
        stored = sum(parsed.rows.get(source, 0) for source, parsed in self._files.items())
        for parsed in self._files.values():
            parsed.object, parsed.stored = name, stored
        return True

    def _flush(self) -> None:
        """Types the pending chunks together, and starts writing them."""
        if not self._pending:
            return
        chunk = Chunk(pl.concat([pending.rows for pending in self._pending]), self._pending[0].style)
        self._pending = []
        found = Problems()
        rows = columns.type_columns(chunk, self._feed, found)
        self._problems.merge(found)
        if found.refused:
            rows = rows.join(pl.concat(found.refused), ["source_file", "source_line"], "anti", maintain_order="left")
        if (prefix := (chunk.style.unit or "M")[0]) != "M":
            values = pl.col(unit_columns(self._feed))
            rows = rows.with_columns(values / 1000 if prefix == "k" else values * 1000)
        if "again" in rows and rows["again"].null_count() < rows.height:
            # Hold back the repeated autumn hour until the file ends: its two passes may lie in different chunks.
            falls = pl.col("interval_start").dt.epoch().diff().sign().sum().over("source_file") < 0
            order = pl.when(falls).then(-pl.col("source_line")).otherwise("source_line")
            matters = pl.col("selected").fill_null(True) if "selected" in rows else pl.lit(True)
            marked = rows.with_columns(order=order, stamped=matters & ("interval_start" in chunk.rows))
            self._repeated.append(marked.drop_nulls("again"))
            rows = rows.filter(pl.col("again").is_null())
        # Validate and write on another thread, while this one types the next chunk.
        self._await_writing()
        self._writing = self._pool.submit(self._write, rows, self._has_spans)

    def _await_writing(self) -> None:
        if self._writing:
            self._writing.result()

    def _resolve_repeated_hour(self, rows: pl.DataFrame) -> pl.DataFrame:
        """Moves the rows of the autumn hour's second pass to their later instant."""
        series = ["source_file", *series_columns(self._feed)]
        second = changes.is_second_pass(rows.rename({"interval_start": "at"}), series, value_columns(self._feed))
        self._problems.warn_rows(
            rows.filter(second.is_null() & rows["stamped"]),
            "a time that occurs twice has one row and no offset, and is taken as the first.",
        )
        return rows.with_columns(interval_start=pl.when(second).then("again").otherwise("interval_start"))

    def _write(self, rows: pl.DataFrame, has_spans: bool) -> None:
        feed = self._feed
        # Columns that are cut into unlike chunks would be aligned again for each of pandera's checks.
        rows = rows.select(feed.dtypes.names()).rechunk()
        arrow = _to_arrow(rows)
        if has_spans:
            names = [arrow[name] for name in ("source_file", *series_columns(feed))]
            self._spans.add(names, arrow["interval_start"])
        if gaps := [c.name for c in feed.columns if c.metadata.get("blank") == "gap" and rows[c.name].has_nulls()]:
            rows = rows.drop_nulls(gaps)
            arrow = _to_arrow(rows)
        if not rows.height:
            return
        validate(self._model, rows)
        self._summarize(rows)
        self._writer = self._writer or _open_writer(self._draft, rows.schema, arrow.schema)
        self._writer.write_batch(arrow, row_group_size=122_880)

    def _summarize(self, rows: pl.DataFrame) -> None:
        """Records in each `ParsedFile` its row counts and, for outages, the days that it covers."""
        facts = {"rows": pl.len()}
        if "interval_minutes" in rows:
            facts["inferred_length"] = pl.col("interval_minutes").has_nulls()
        if "report_date" in rows:
            undated = pl.col("start").filter(pl.col("report_date").is_null())
            facts["days"] = pl.col("report_date").drop_nulls().unique().cast(pl.String)
            ends = pl.col("end").filter(pl.col("report_date").is_null(), pl.col("end") < _NO_END)
            reached = pl.max_horizontal(ends.max() - timedelta(microseconds=1), undated.max())
            for side, instant in (("first", undated.min()), ("last", undated.max()), ("reached", reached)):
                facts[side] = instant.dt.convert_time_zone(PACIFIC).dt.date().cast(pl.String)
        if "report_date" not in rows and is_constant(rows["source_file"]):
            described = rows.select(pl.col("source_file").first(), **facts)
        else:
            described = rows.group_by("source_file", maintain_order=True).agg(**facts)
        for found in described.iter_rows(named=True):
            source = found["source_file"]
            parsed = self._files[source]
            parsed.rows[source] = parsed.rows.get(source, 0) + found["rows"]
            parsed.days = sorted({*parsed.days, *found.get("days", ())})
            if found.get("inferred_length") and source not in parsed.inferred_length:
                parsed.inferred_length.append(source)
            if found.get("first"):
                days = [found["first"], found["last"], *parsed.undated.get(source, ())]
                parsed.undated[source] = [min(days), max(days)]
                parsed.ends[source] = max(found["reached"], parsed.ends.get(source, ""))
