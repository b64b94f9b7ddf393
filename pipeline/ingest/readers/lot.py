"""Typing and checking the rows of some files together, and storing them as one object.

Small files share the fixed costs of a batch, and a large file passes through a batch at a time.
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
from firmcap.pipeline.ingest.readers import columns, keys, limits, spacing
from firmcap.pipeline.ingest.readers.files import Source
from firmcap.pipeline.ingest.readers.findings import Findings
from firmcap.pipeline.ingest.readers.formats.grid import are_alike
from firmcap.pipeline.ingest.readers.piece import Piece, series_columns, values_of
from firmcap.pipeline.ingest.readers.reading import Batch
from firmcap.pipeline.ingest.readers.spans import Spans
from firmcap.schemas.table import Table, shape

BATCH_ROWS = 400_000
_NO_END = limits.LAST_TIME.replace(tzinfo=UTC)


def validate(model: type[Table], rows: pl.DataFrame) -> None:
    """pandera's verdict on rows that the readers have passed."""
    try:
        # An interval's length that is left to the spacing is checked as if it were an hour.
        model.validate(rows.with_columns(pl.col("^interval_minutes$").fill_null(60)))
    except (SchemaError, SchemaErrors) as error:
        raise FirmcapError(
            f"{rows['source_file'][0]} failed the {shape(model).name} schema, and was not stored: {error}."
        ) from None


def _writer(path: Path, dtypes: pl.Schema, schema: pa.Schema) -> pq.ParquetWriter:
    """Only text repeats enough for a dictionary. Times and line numbers rise evenly, so they go as differences."""
    texts = [name for name, dtype in dtypes.items() if dtype == pl.String]
    rising = {name: "DELTA_BINARY_PACKED" for name in ("interval_start", "source_line") if name in dtypes}
    return pq.ParquetWriter(path, schema, use_dictionary=texts, column_encoding=rising, store_schema=False)


def _arrow(rows: pl.DataFrame) -> pa.RecordBatch:
    """The rows with their text as dictionaries, which Parquet takes as they are."""
    arrays = [_coded(column) if column.dtype == pl.String else column.to_arrow() for column in rows]
    return pa.record_batch(arrays, rows.columns)


def _coded(names: pl.Series) -> pa.DictionaryArray:
    if are_alike(names):
        return pa.DictionaryArray.from_arrays(np.zeros(names.len(), np.int32), names.head(1).to_arrow(), safe=False)
    return names.to_arrow().dictionary_encode()


class Lot:
    """Files on their way into one object. After a problem, the sound rows are still searched for conflicts."""

    def __init__(self, context: StepContext, model: type[Table], findings: Findings, pool: Executor) -> None:
        self._pool = pool
        self._writing: Future[None] | None = None
        self._context, self._model, self._feed, self._findings = context, model, shape(model), findings
        self._problems_before = findings.count
        self._draft: Path = context.store.draft()
        self._writer: pq.ParquetWriter | None = None
        self._waiting: list[Batch] = []
        self._repeated: list[pl.DataFrame] = []
        self._conversions: dict[str, spacing.Conversion] = {}
        self._pieces: dict[str, Piece] = {}
        self._spans = Spans()
        self.rows = 0

    @property
    def _sound(self) -> bool:
        return self._findings.count == self._problems_before

    @property
    def _has_spans(self) -> bool:
        return "interval_start" in self._feed.dtypes and bool(self._feed.metadata.get("large") or self._conversions)

    def add(self, source: Source, batch: Batch) -> None:
        if not batch.rows.height:
            return
        last = self._waiting[-1] if self._waiting else batch
        if last.style != batch.style or last.rows.schema != batch.rows.schema:
            self._flush()
        table = batch.rows["source_file"][0]
        self._pieces.setdefault(table, source.piece)
        if conversion := spacing.conversion(batch, self._feed, self._findings):
            self._conversions[table] = conversion
        self._waiting.append(batch)
        self.rows += batch.rows.height
        if self.rows // BATCH_ROWS > (self.rows - batch.rows.height) // BATCH_ROWS:
            self._flush()

    def close(self) -> bool:
        """Stores the rows and fills in their files' pieces. False if a problem stops that."""
        self._flush()
        self._await_writing()
        # Rows in the order of time have no key twice, which leaves only the autumn hour to search.
        in_order, autumn = self._feed.metadata.get("large") and self._spans.are_unique, None
        if self._repeated:
            autumn = self._settled(pl.concat(self._repeated))
            self._write(autumn, self._has_spans)
        if self._writer is None:
            return self._sound
        self._writer.close()
        if autumn is not None or not in_order:
            within = autumn if in_order else None
            self._draft = keys.collapsed(self._context, self._feed, self._draft, within, self._pieces, self._findings)
        for series, span in self._spans.found.items() if self._sound else ():
            table = str(series[0])
            conversion = self._conversions.get(table)
            if table in self._pieces[table].spaced or (conversion and conversion.by_spacing):
                spacing.check_even(series, span, conversion is not None, self._findings)
            span.first -= 60 if conversion and conversion.ends else 0
            self._pieces[table].add_span(series, span)
        if not self._sound:
            return False
        if self._conversions:
            self._draft = spacing.converted(self._context, self._feed, self._draft, self._conversions, self._spans)
        name, stored = self._context.store.put(self._draft), sum(p.rows.get(t, 0) for t, p in self._pieces.items())
        for piece in self._pieces.values():
            piece.object, piece.stored = name, stored
        return True

    def _flush(self) -> None:
        if not self._waiting:
            return
        batch = Batch(pl.concat([waiting.rows for waiting in self._waiting]), self._waiting[0].style)
        self._waiting = []
        found = Findings()
        rows = columns.typed(batch, self._feed, found)
        self._findings.take(found)
        if found.refused:
            rows = rows.join(pl.concat(found.refused), ["source_file", "source_line"], "anti", maintain_order="left")
        if batch.style.unit in ("kW", "kWh"):
            rows = rows.with_columns(pl.col(spacing.measured(self._feed)) / 1000)
        if "again" in rows and rows["again"].null_count() < rows.height:
            # The autumn hour waits for the file's end, since its two passes may lie in different batches.
            falls = pl.col("interval_start").dt.epoch().diff().sign().sum().over("source_file") < 0
            order = pl.when(falls).then(-pl.col("source_line")).otherwise("source_line")
            marked = rows.with_columns(order=order, stamped=pl.lit("interval_start" in batch.rows))
            self._repeated.append(marked.drop_nulls("again"))
            rows = rows.filter(pl.col("again").is_null())
        # One batch is validated and written while the next is typed.
        self._await_writing()
        self._writing = self._pool.submit(self._write, rows, self._has_spans)

    def _await_writing(self) -> None:
        if self._writing:
            self._writing.result()

    def _settled(self, rows: pl.DataFrame) -> pl.DataFrame:
        series = ["source_file", *series_columns(self._feed)]
        second = changes.is_second_pass(rows.rename({"interval_start": "at"}), series, values_of(self._feed))
        self._findings.note_rows(
            rows.filter(second.is_null() & rows["stamped"]),
            "a time that occurs twice has one row and no offset, and is taken as the first.",
        )
        return rows.with_columns(interval_start=pl.when(second).then("again").otherwise("interval_start"))

    def _write(self, rows: pl.DataFrame, has_spans: bool) -> None:
        feed = self._feed
        rows = rows.select(feed.dtypes.names())
        table = _arrow(rows)
        if has_spans:
            names = [table[name] for name in ("source_file", *series_columns(feed))]
            self._spans.add(names, table["interval_start"])
        if gaps := [c.name for c in feed.columns if c.metadata.get("blank") == "gap" and rows[c.name].has_nulls()]:
            rows = rows.drop_nulls(gaps)
            table = _arrow(rows)
        if not rows.height:
            return
        validate(self._model, rows)
        self._describe(rows)
        self._writer = self._writer or _writer(self._draft, rows.schema, table.schema)
        self._writer.write_batch(table, row_group_size=122_880)

    def _describe(self, rows: pl.DataFrame) -> None:
        facts = {"rows": pl.len()}
        if "interval_minutes" in rows:
            facts["spaced"] = pl.col("interval_minutes").has_nulls()
        if "report_date" in rows:
            undated = pl.col("start").filter(pl.col("report_date").is_null())
            facts["days"] = pl.col("report_date").drop_nulls().unique().cast(pl.String)
            ends = pl.col("end").filter(pl.col("report_date").is_null(), pl.col("end") < _NO_END)
            reached = pl.max_horizontal(ends.max() - timedelta(microseconds=1), undated.max())
            for side, instant in (("first", undated.min()), ("last", undated.max()), ("reached", reached)):
                facts[side] = instant.dt.convert_time_zone(PACIFIC).dt.date().cast(pl.String)
        if "report_date" not in rows and are_alike(rows["source_file"]):
            described = rows.select(pl.col("source_file").first(), **facts)
        else:
            described = rows.group_by("source_file", maintain_order=True).agg(**facts)
        for found in described.iter_rows(named=True):
            table = found["source_file"]
            piece = self._pieces[table]
            piece.rows[table] = piece.rows.get(table, 0) + found["rows"]
            piece.days = sorted({*piece.days, *found.get("days", ())})
            if found.get("spaced") and table not in piece.spaced:
                piece.spaced.append(table)
            if found.get("first"):
                days = [found["first"], found["last"], *piece.undated.get(table, ())]
                piece.undated[table] = [min(days), max(days)]
                piece.ends[table] = max(found["reached"], piece.ends.get(table, ""))
