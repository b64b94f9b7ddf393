"""Which of the outages feed's files count, and what days they cover."""

from firmcap.pipeline.core.context import StepContext
from firmcap.pipeline.core.input_files import InputFile
from firmcap.pipeline.ingest.readers.findings import Findings
from firmcap.pipeline.ingest.readers.piece import Piece


def settle(context: StepContext, pieces: dict[InputFile, Piece], findings: Findings) -> None:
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
                text = "replaced by a report of the same trade date whose path sorts later."
                findings.note(table, f"{text}\t{last_report.get(day, day)}")
    context.facts["report_days"] = sorted(
        {day for piece in pieces.values() for day in (*piece.days, *piece.reports.values())}
    )
    context.facts["undated_files"] = [
        {"file": table, "first_day": first, "last_day": last, "last_end": piece.ends[table]}
        for piece in pieces.values()
        for table, (first, last) in piece.undated.items()
    ]


def rivals(pieces: list[Piece]) -> list[str]:
    """The tables that may give a segment of an outage which another gives too, with no later report date."""
    spans = [(True, first, last, table) for piece in pieces for table, (first, last) in piece.undated.items()]
    spans += [
        (False, piece.reports.get(table, piece.days[0]), piece.reports.get(table, piece.days[-1]), table)
        for piece in pieces
        if piece.days
        for table in piece.rows
    ]
    found: set[str] = set()
    reach: dict[bool, tuple[str, str]] = {}
    for undated, first, last, table in sorted(spans):
        until, other = reach.get(undated, ("", ""))
        found |= {table, other} if first <= until else set()
        reach[undated] = max((until, other), (last, table))
    return sorted(found)
