"""Parsing the files that are not cached, on several threads, with results in the files' order."""

import logging
import time
from collections import deque
from collections.abc import Iterable, Iterator
from concurrent.futures import Executor, Future, ThreadPoolExecutor
from itertools import chain

import polars as pl

from firmcap.pipeline.core.context import StepContext
from firmcap.pipeline.core.input_files import InputFile
from firmcap.pipeline.ingest.readers import batch, fast_parquet, limits
from firmcap.pipeline.ingest.readers.chunk import Chunk
from firmcap.pipeline.ingest.readers.file_reader import FileReader
from firmcap.pipeline.ingest.readers.parsed_file import ParsedFile
from firmcap.pipeline.ingest.readers.problems import Problems
from firmcap.pipeline.ingest.readers.rules import FileSettings, settings_for
from firmcap.schemas.table import Table, shape

log = logging.getLogger("firmcap")
_PROGRESS_SECONDS = 5
# Files up to this size are read whole, several at once. Larger ones are read a few chunks ahead.
_SMALL_BYTES = limits.MIB // 2
_CHUNKS_AHEAD = 4


def parse_files(
    context: StepContext, model: type[Table], files: list[InputFile], problems: Problems
) -> dict[InputFile, ParsedFile]:
    """Parses and stores files. Returns the good ones, and adds what is wrong with the others to `problems`."""
    if not files:
        return {}
    feed, entries = shape(model), context.rule("inputs.files")
    threads = min(pl.thread_pool_size(), 8)
    with ThreadPoolExecutor(threads) as pool, ThreadPoolExecutor(1) as streamer:
        parsed_files = _store_unchanged(context, model, files, entries, pool) if feed.metadata.get("large") else {}
        readers = [FileReader(file, feed, entries) for file in files if file not in parsed_files]
        current, waiting, logged_at = batch.Batch(context, model, problems, pool), [], time.monotonic()
        for done, (reader, chunks) in enumerate(_read_ahead(readers, pool, 4 * threads, streamer), start=1):
            log.debug("Parsing %s", reader.file.name)
            for chunk in chunks:
                current.add(reader.parsed, chunk)
                if time.monotonic() - logged_at > _PROGRESS_SECONDS:
                    log.info("Reading %s: file %s of %s", feed.name, f"{done:,}", f"{len(readers):,}")
                    logged_at = time.monotonic()
            problems.merge(reader.problems)
            waiting.append(reader)
            if current.rows >= batch.BATCH_ROWS or done == len(readers):
                if current.close():
                    parsed_files |= {reader.file: reader.finish(problems) for reader in waiting}
                current, waiting = batch.Batch(context, model, problems, pool), []
    return parsed_files


def _read_ahead(
    readers: list[FileReader], pool: Executor, most: int, streamer: Executor
) -> Iterator[tuple[FileReader, Iterable[Chunk]]]:
    """Yields each reader with its chunks, while up to `most` later files are being read."""
    started: deque[tuple[FileReader, Future[list[Chunk]] | None]] = deque()
    large = _stream([reader for reader in readers if reader.file.size > _SMALL_BYTES], streamer)

    def next_one() -> tuple[FileReader, Iterable[Chunk]]:
        reader, whole = started.popleft()
        return reader, whole.result() if whole else iter(large.__next__, None)

    for reader in readers:
        small = reader.file.size <= _SMALL_BYTES
        started.append((reader, pool.submit(list, reader.chunks()) if small else None))
        if len(started) > most:
            yield next_one()
    while started:
        yield next_one()


def _stream(readers: list[FileReader], streamer: Executor) -> Iterator[Chunk | None]:
    """Yields large files' chunks, and None after each file. `streamer` has one thread, so they stay in order."""
    chunks = (chunk for reader in readers for chunk in chain(reader.chunks(), [None]))
    coming = deque(streamer.submit(next, chunks, None) for _ in range(_CHUNKS_AHEAD))
    while True:
        chunk = coming.popleft().result()
        coming.append(streamer.submit(next, chunks, None))
        yield chunk


def _store_unchanged(
    context: StepContext, model: type[Table], files: list[InputFile], entries: list[FileSettings], pool: Executor
) -> dict[InputFile, ParsedFile]:
    """Stores the Parquet files that need no change, and returns those."""

    def attempt(file: InputFile) -> tuple[ParsedFile, fast_parquet.Sample] | None:
        return fast_parquet.store_unchanged(file, shape(model), settings_for(file.name, entries), context.store)

    found = {file: result for file, result in zip(files, pool.map(attempt, files), strict=True) if result}
    if found:
        rows = [row for _, sample in found.values() for row in sample]
        batch.validate(model, pl.DataFrame(rows, schema=shape(model).dtypes))
    return {file: parsed for file, (parsed, _) in found.items()}
