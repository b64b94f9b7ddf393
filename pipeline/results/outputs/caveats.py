"""The limits of a list that its own rules and inputs show, whether or not the user has written them down."""

from collections.abc import Iterator

from firmcap.pipeline.core.errors import some
from firmcap.pipeline.results.outputs.reported import ReportContext


def find_caveats(built: ReportContext) -> list[str]:
    if built.snapshot.product != "nqc" or not built.is_whole:
        return []
    return [*_stand_ins(built), *_gaps(built)]


def _stand_ins(built: ReportContext) -> Iterator[str]:
    if built.has("supply_cushion"):
        if built.rule("cushion.showings") == "declared_qc":
            yield "In the supply cushion, each resource's QC stands in for its showings."
        if (share := built.rule("cushion.reserve_share_of_load")) is not None:
            yield f"In the supply cushion, {share * 100:g}% of load stands in for reserves."


def _gaps(built: ReportContext) -> Iterator[str]:
    facts = built.select("report/review/gaps").pl().row(0, named=True)
    if facts["borrowed"]:
        yield (
            f"Monthly QC values that come from another month, or from the fuel: {facts['borrowed']:,} of "
            f"{facts['months']:,}. They are flagged qc_borrowed."
        )
    if facts["unknown"]:
        yield f"Resources whose fuel no file gives: {facts['unknown']:,}. The fuel decides the method."
    if sources := built.select("report/review/fuel_sources").fetchall():
        named = some([f"{source} ({resources:,})" for source, resources in sources])
        yield f"The resources files give these sources for their fuels: {named}."
    if facts["hydro"]:
        yield "Hydro is counted by its outages, and not by its bids."
    if built.rule("labels.estimate"):
        if not facts["imports"]:
            yield "The list holds no imports."
        if built.has("reported_resources") and built.select("report/review/never_out").fetchall() == [(0,)]:
            yield "Every resource on the list is in the outage records, so plants that had no outage may be absent."
