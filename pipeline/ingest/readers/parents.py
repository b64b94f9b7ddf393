"""Units of the capability list that count nowhere, because no file has a row for their parent."""

from collections.abc import Sequence

from firmcap.pipeline.core.context import StepContext
from firmcap.pipeline.core.errors import some
from firmcap.pipeline.core.store.records import Part
from firmcap.pipeline.ingest.readers.findings import Findings
from firmcap.pipeline.ingest.readers.overlaps import rows_of
from firmcap.pipeline.ingest.readers.piece import Piece
from firmcap.schemas.table import Shape


def note_absent(
    context: StepContext, feed: Shape, pieces: list[Piece], parts: Sequence[Part], findings: Findings
) -> None:
    tables = {table: parents for piece in pieces for table, parents in piece.parents.items() if parents}
    if not tables:
        return
    known = (
        set(context.sql(rows_of(context, feed, parts)).select("resource_id").pl()["resource_id"]) if parts else set()
    )
    for table, parents in tables.items():
        if absent := sorted((-mw, parent) for parent, mw in parents.items() if parent not in known):
            named = some([f"{parent} ({-mw:,.1f} MW)" for mw, parent in absent], most=40)
            findings.note(
                table,
                f"{-sum(mw for mw, _ in absent):,.1f} MW of units are not in the fleet at all, because their parent "
                f"has no row: {named}. To count them, give each parent a row with its resource_id, fuel and pmax_mw "
                "in another file in inputs/resources/.",
            )
