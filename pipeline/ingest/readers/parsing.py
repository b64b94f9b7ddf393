"""Parsing the files that have not been seen before, on several threads but with results in their order."""

import logging
import time
from collections import deque
from collections.abc import Iterable, Iterator
from concurrent.futures import Executor, Future, ThreadPoolExecutor
from itertools import chain

import polars as pl

from firmcap.pipeline.core.context import StepContext
from firmcap.pipeline.core.input_files import InputFile
from firmcap.pipeline.ingest.readers import direct, limits, lot
from firmcap.pipeline.ingest.readers.files import Source
from firmcap.pipeline.ingest.readers.findings import Findings
from firmcap.pipeline.ingest.readers.piece import Piece
from firmcap.pipeline.ingest.readers.reading import Batch
from firmcap.pipeline.ingest.readers.rules import FileSettings, settings_for
from firmcap.schemas.table import Table, shape

log = logging.getLogger("firmcap")
_PROGRESS_SECONDS = 5
# Files up to this size are read whole, several at once. Larger ones are read a few batches ahead.
_SMALL_BYTES = limits.MIB // 2
_BATCHES_AHEAD = 4


def parsed(
    context: StepContext, model: type[Table], files: list[InputFile], findings: Findings
) -> dict[InputFile, Piece]:
    """The pieces of the files that were stored. The others' problems are among the findings."""
    if not files:
        return {}
    feed, entries = shape(model), context.rule("inputs.files")
    threads = min(pl.thread_pool_size(), 8)
    with ThreadPoolExecutor(threads) as pool, ThreadPoolExecutor(1) as reader:
        pieces = _direct(context, model, files, entries, pool) if feed.metadata.get("large") else {}
        sources = [Source(file, feed, entries) for file in files if file not in pieces]
        current, waiting, told = lot.Lot(context, model, findings, pool), [], time.monotonic()
        for done, (source, batches) in enumerate(_ahead(sources, pool, 4 * threads, reader), start=1):
            log.debug("Parsing %s", source.file.name)
            for batch in batches:
                current.add(source, batch)
                if time.monotonic() - told > _PROGRESS_SECONDS:
                    log.info("Reading %s: file %s of %s", feed.name, f"{done:,}", f"{len(sources):,}")
                    told = time.monotonic()
            findings.take(source.findings)
            waiting.append(source)
            if current.rows >= lot.BATCH_ROWS or done == len(sources):
                if current.close():
                    pieces |= {source.file: source.finished(findings) for source in waiting}
                current, waiting = lot.Lot(context, model, findings, pool), []
    return pieces


def _ahead(
    sources: list[Source], pool: Executor, most: int, reader: Executor
) -> Iterator[tuple[Source, Iterable[Batch]]]:
    started: deque[tuple[Source, Future[list[Batch]] | None]] = deque()
    large = _streamed([source for source in sources if source.file.size > _SMALL_BYTES], reader)

    def next_one() -> tuple[Source, Iterable[Batch]]:
        source, whole = started.popleft()
        return source, whole.result() if whole else iter(large.__next__, None)

    for source in sources:
        small = source.file.size <= _SMALL_BYTES
        started.append((source, pool.submit(list, source.batches()) if small else None))
        if len(started) > most:
            yield next_one()
    while started:
        yield next_one()


def _streamed(sources: list[Source], reader: Executor) -> Iterator[Batch | None]:
    """The files' batches, with None after each file. `reader` has one thread, so its tasks run in turn."""
    batches = (batch for source in sources for batch in chain(source.batches(), [None]))
    coming = deque(reader.submit(next, batches, None) for _ in range(_BATCHES_AHEAD))
    while True:
        batch = coming.popleft().result()
        coming.append(reader.submit(next, batches, None))
        yield batch


def _direct(
    context: StepContext, model: type[Table], files: list[InputFile], entries: list[FileSettings], pool: Executor
) -> dict[InputFile, Piece]:
    def attempt(file: InputFile) -> tuple[Piece, direct.Sample] | None:
        return direct.stored(file, shape(model), settings_for(file.name, entries), context.store)

    found = {file: result for file, result in zip(files, pool.map(attempt, files), strict=True) if result}
    if found:
        rows = [row for _, sample in found.values() for row in sample]
        lot.validate(model, pl.DataFrame(rows, schema=shape(model).dtypes))
    return {file: piece for file, (piece, _) in found.items()}
