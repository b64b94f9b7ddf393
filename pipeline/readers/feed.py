"""Reading a whole feed: each file once, and then the files together."""

from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import partial

from firmcap.pipeline.database import identifier
from firmcap.pipeline.engine.inputs import InputFile
from firmcap.pipeline.engine.registry import Parts
from firmcap.pipeline.engine.run import Memo, Run
from firmcap.pipeline.errors import FirmcapError
from firmcap.pipeline.readers import overlaps, parsing, spacing
from firmcap.pipeline.readers.findings import Findings, warnings
from firmcap.pipeline.readers.piece import Piece, among
from firmcap.pipeline.readers.rules import FileSettings
from firmcap.pipeline.store.records import Part
from firmcap.schemas.table import Shape, Table, shape


def read(run: Run, model: type[Table]) -> Parts:
    """The feed's table. All its problems are raised together."""
    feed, findings = shape(model), Findings()
    files = run.files(feed.name)
    entries: list[FileSettings] = run.rule("inputs.files") if files else []
    keys = {file: _key(file, entries) for file in files}
    fresh = parsing.parsed(run, model, [file for file in files if not run.has_memo(keys[file])], findings)
    # Files without a problem are kept even so, and are not read again once the others are mended.
    kept = [file for file in files if file in fresh or not findings.count]
    # Each new memo waits for the disk, so many are written at once.
    with ThreadPoolExecutor(8) as pool:
        memos = list(pool.map(lambda file: run.memo(keys[file], partial(_memo, fresh, file)), kept))
    run.memos.sort()
    if findings.count:
        raise FirmcapError(findings.message(feed.name))
    pieces = [Piece(**memo.facts) for memo in memos]
    findings.notes = {table: list(notes) for piece in pieces for table, notes in piece.notes.items()}
    if feed.name == "outages":
        _reports(run, dict(zip(files, pieces, strict=True)), findings)
    parts = overlaps.resolved(run, feed, _parts(feed, pieces, findings), findings)
    for warning in warnings(findings.notes):
        run.warn(warning)
    return parts


def _key(file: InputFile, entries: Sequence[FileSettings]) -> list[object]:
    # A zip may have any name, and any entry may be about one of its members.
    may_be_zip = not file.name.lower().removesuffix(".gz").endswith((".csv", ".tsv", ".txt", ".xlsx", ".parquet"))
    said = [entry.model_dump() for entry in entries if may_be_zip or entry.covers(file.name)]
    return [file.name, file.sha256, said]


def _memo(fresh: dict[InputFile, Piece], file: InputFile) -> Memo:
    piece = fresh[file]
    return Memo([piece.object] if piece.object else [], vars(piece))


def _reports(run: Run, pieces: dict[InputFile, Piece], findings: Findings) -> None:
    """Leaves out copies of a file and all but the last report of a day, and tells what days were read."""
    last_copy = {file.sha256: file for file in pieces}
    last_report = {
        day: table for piece in pieces.values() for table, day in piece.reports.items() if table in piece.rows
    }
    for file, piece in pieces.items():
        twin = last_copy[file.sha256]
        if twin != file and piece.rows and not piece.reports and piece.days == pieces[twin].days:
            findings.note(file.name, f"a copy of another file, counted once.\t{twin.name}")
            piece.rows, piece.undated = {}, {}
        for table, day in piece.reports.items():
            if last_report.get(day) != table and piece.rows.pop(table, 0):
                findings.note(table, f"replaced by a later file for the same trade date.\t{last_report[day]}")
    run.facts["report_days"] = sorted(
        {day for piece in pieces.values() for day in (*piece.days, *piece.reports.values())}
    )
    run.facts["undated_files"] = [
        {"file": table, "first_day": first, "last_day": last}
        for piece in pieces.values()
        for table, (first, last) in piece.undated.items()
    ]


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
