"""Reading a whole feed: each file once, and then the files together."""

from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import partial

from firmcap.pipeline.core.context import CacheEntry, StepContext
from firmcap.pipeline.core.database import identifier
from firmcap.pipeline.core.errors import FirmcapError
from firmcap.pipeline.core.input_files import InputFile
from firmcap.pipeline.core.steps import Parts
from firmcap.pipeline.core.store.records import Part
from firmcap.pipeline.ingest.readers import overlaps, parents, parsing, reports, spacing
from firmcap.pipeline.ingest.readers.files import HEADER_ALONE
from firmcap.pipeline.ingest.readers.findings import Findings, warnings
from firmcap.pipeline.ingest.readers.piece import Piece, among
from firmcap.pipeline.ingest.readers.rules import FileSettings
from firmcap.schemas.table import Shape, Table, shape


def read(context: StepContext, model: type[Table]) -> Parts:
    """The feed's table. All its problems are raised together."""
    feed, findings = shape(model), Findings()
    files = context.files(feed.name)
    entries: list[FileSettings] = context.rule("inputs.files") if files else []
    keys = {file: _key(file, entries) for file in files}
    fresh = parsing.parsed(context, model, [file for file in files if not context.is_cached(keys[file])], findings)
    # Files without a problem are kept even so, and are not read again once the others are mended.
    kept = [file for file in files if file in fresh or not findings.count]
    # Each new memo waits for the disk, so many are written at once.
    with ThreadPoolExecutor(8) as pool:
        memos = list(pool.map(lambda file: context.cached(keys[file], partial(_memo, fresh, file)), kept))
    context.cache_entries.sort()
    if findings.count:
        raise FirmcapError(findings.message(feed.name))
    pieces = [Piece(**memo.facts) for memo in memos]
    noted = [] if _says_none(feed, pieces) else pieces
    findings.notes = {table: list(notes) for piece in noted for table, notes in piece.notes.items()}
    if feed.name == "outages":
        reports.settle(context, dict(zip(files, pieces, strict=True)), findings)
    parts = overlaps.resolved(context, feed, _parts(feed, pieces, findings), findings)
    parents.note_absent(context, feed, pieces, parts.parts, findings)
    for warning in warnings(findings.notes):
        context.warn(warning)
    return parts


def _key(file: InputFile, entries: Sequence[FileSettings]) -> list[object]:
    # A zip may have any name, and any entry may be about one of its members.
    may_be_zip = not file.name.lower().removesuffix(".gz").endswith((".csv", ".tsv", ".txt", ".xlsx", ".parquet"))
    said = [entry.model_dump() for entry in entries if may_be_zip or entry.covers(file.name)]
    return [file.name, file.sha256, said]


def _memo(fresh: dict[InputFile, Piece], file: InputFile) -> CacheEntry:
    piece = fresh[file]
    return CacheEntry([piece.object] if piece.object else [], vars(piece))


def _says_none(feed: Shape, pieces: list[Piece]) -> bool:
    """Whether the feed is a record of events whose files are all a header alone."""
    is_events = feed.name in ("outages", "dispatches", "transmission_cuts", "dynamic_limits")
    return is_events and all([*piece.notes.values()] == [[HEADER_ALONE]] and not piece.rows for piece in pieces)


def _parts(feed: Shape, pieces: list[Piece], findings: Findings) -> dict[Part, list[Piece]]:
    """The objects that hold the pieces, less the rows of files that have since been changed or removed."""
    lengths = spacing.lengths(pieces, findings) if "interval_minutes" in feed.dtypes else {}
    groups: dict[str, list[Piece]] = {}
    for piece in pieces:
        if piece.object and piece.rows:
            # Two copies of a file that is stored as it is share one object, but not their source_file.
            groups.setdefault(piece.object + piece.select.get("source_file", ""), []).append(piece)
    parts = {}
    for group in groups.values():
        first, counts = group[0], {table: rows for piece in group for table, rows in piece.rows.items()}
        select = dict(first.select)
        if spaced := {table: lengths[table] for table in counts if table in lengths}:
            select["interval_minutes"] = spacing.length_sql(spaced, first.select)
        named = ", ".join(f"{select.get(name, identifier(name))} as {identifier(name)}" for name in feed.dtypes)
        where = among("source_file", list(counts)) if sum(counts.values()) < first.stored else first.where
        parts[Part(str(first.object), named if select else None, where)] = group
    return parts
