"""Parents that the capability list's reader made from their units. Each gives way to a row in any other source."""

from dataclasses import replace

from firmcap.pipeline.core.context import StepContext
from firmcap.pipeline.core.database import literal
from firmcap.pipeline.core.errors import some
from firmcap.pipeline.ingest.readers.merge.overlaps import Groups, rows_of
from firmcap.pipeline.ingest.readers.parsed_file import sql_in
from firmcap.pipeline.ingest.readers.problems import Problems

_MADE = (
    "a parent without a row is made from its units: their summed MW, the fuel with most MW and the earliest start. "
    "A row for it in another file in inputs/resources/ replaces that."
)
_LEFT_OUT = (
    "units are not in the fleet at all, because their parent has no row. To count them, set inputs.make_parents = "
    "true, or give each parent a row in another file in inputs/resources/."
)


def drop_needless_parents(context: StepContext, parts: Groups, problems: Problems) -> Groups:
    """Returns the parts without the made parents that have a real row, or without all if the rules want none."""
    made = {source: mw for group in parts.values() for parsed in group for source, mw in parsed.parents.items() if mw}
    if not made:
        return parts
    rows = context.sql(rows_of(context, parts)).select("source_file", "resource_id").fetchall()
    real = {resource for source, resource in rows if resource not in made.get(source, ())}
    wanted, kept = context.rule("inputs.make_parents"), {}
    for part, group in parts.items():
        where = [part.where] if part.where else []
        for parsed, source in [(each, source) for each in group for source in each.parents if source in made]:
            if absent := sorted((-mw, parent) for parent, mw in made[source].items() if parent not in real):
                named = some([f"{parent} {-mw:,.1f} MW" for mw, parent in absent], most=40)
                detail = f"{-sum(mw for mw, _ in absent):,.1f} MW: {named}"
                problems.warn(source, _MADE if wanted else _LEFT_OUT, detail)
                context.facts.setdefault("made_parents", {})[source] = sorted(parent for _, parent in absent)
            if needless := [parent for parent in made[source] if parent in real or not wanted]:
                parsed.rows[source] -= len(needless)
                where.append(f"not (source_file = {literal(source)} and {sql_in('resource_id', needless)})")
        kept[replace(part, where=" and ".join(where) or None)] = group
    return kept
