"""Units of the capability list that count nowhere, because no file has a row for their parent."""

from collections.abc import Sequence

from firmcap.pipeline.core.context import StepContext
from firmcap.pipeline.core.errors import some
from firmcap.pipeline.core.store.records import Part
from firmcap.pipeline.ingest.readers.merge.overlaps import rows_of
from firmcap.pipeline.ingest.readers.parsed_file import ParsedFile
from firmcap.pipeline.ingest.readers.problems import Problems
from firmcap.schemas.table import Shape


def warn_of_absent_parents(
    context: StepContext, feed: Shape, parsed_files: list[ParsedFile], parts: Sequence[Part], problems: Problems
) -> None:
    sources = {source: parents for parsed in parsed_files for source, parents in parsed.parents.items() if parents}
    if not sources:
        return
    known = set(context.sql(rows_of(context, parts)).select("resource_id").pl()["resource_id"]) if parts else set()
    for source, parents in sources.items():
        if absent := sorted((-mw, parent) for parent, mw in parents.items() if parent not in known):
            named = some([f"{parent} ({-mw:,.1f} MW)" for mw, parent in absent], most=40)
            problems.warn(
                source,
                f"{-sum(mw for mw, _ in absent):,.1f} MW of units are not in the fleet at all, because their parent "
                f"has no row: {named}. To count them, give each parent a row with its resource_id, fuel and pmax_mw "
                "in another file in inputs/resources/.",
            )
