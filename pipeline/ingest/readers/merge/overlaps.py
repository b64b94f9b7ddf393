"""Keys that several sources share: the source whose path sorts last wins, and a warning gives the count."""

from collections.abc import Iterable, Sequence
from datetime import datetime
from typing import Any

import polars as pl

from firmcap.pipeline.core.context import StepContext
from firmcap.pipeline.core.database import Relation, scan
from firmcap.pipeline.core.errors import some
from firmcap.pipeline.core.steps import Parts
from firmcap.pipeline.core.store.records import Part
from firmcap.pipeline.ingest.readers.merge.outage_files import overlapping_sources
from firmcap.pipeline.ingest.readers.parsed_file import ParsedFile, key_sql, series_columns, sql_struct, value_columns
from firmcap.pipeline.ingest.readers.problems import Problems, format_cell, quote
from firmcap.schemas.table import Shape

Groups = dict[Part, list[ParsedFile]]
_CHANGED = (
    "rows are replaced by those of a file whose path sorts later, which need not be the newer file. "
    "If the wrong one wins, rename or remove it."
)
_REPEATED = "rows are repeated in a file whose path sorts later, and count once."


def resolve_overlaps(context: StepContext, feed: Shape, parts: Groups, problems: Problems) -> Parts:
    """Returns the feed's parts. Only those that lose rows to another source are written again."""
    parsed_files = [parsed for group in parts.values() for parsed in group]
    counts = {source: rows for parsed in parsed_files for source, rows in parsed.rows.items()}
    whole = Parts(list(parts), sum(counts.values()))
    if len(counts) < 2 or feed.name == "corrections":
        return whole
    context.alias("given", rows_of(context, parts))
    if feed.name == "outages":
        # Every outage row is kept. The method applies revisions, by path where report dates do not order them.
        if sources := overlapping_sources(parsed_files):
            context.alias("near", rows_of(context, _holding(parts, sources)))
            context.view("readers/outage_revisions", "keyed", sources=sources)
            context.define("readers/replaced_rows")
            _warn_of_replaced_rows(context, problems)
        return _restore_leading_zeros(context, whole)
    if feed.name == "system_load":
        context.define("readers/replaced_system_load", "replaced_rows")
        _warn_of_replaced_rows(context, problems)
        context.facts["series_files"] = [list(row) for row in context.select("readers/series_files").fetchall()]
        merged = context.select("readers/merged_system_load")
        return Parts([_store(context, merged)], len(merged))
    key = key_sql(feed)
    if feed.metadata.get("large"):
        windows = _shared_hours(feed, parsed_files)
        if windows.is_empty():
            return whole
        context.register("windows", windows)
        near = rows_of(context, _holding(parts, windows["source_file"]))
        context.alias("near", f"select *, {sql_struct(series_columns(feed))} as series from ({near})")
        context.view("readers/rows_in_windows", "given")
    if "interval_minutes" in feed.dtypes:
        context.view("readers/comparable_starts", "comparable")
        key["interval_start"] = "comparable_start"
    label = ", ".join(name for name in feed.key if feed.dtypes[name] == pl.String) or "null"
    added = f"row({', '.join(key.values())}) as key, {sql_struct(value_columns(feed))} as data, [{label}] as label"
    context.alias("keyed", f"select *, {added} from {'comparable' if 'interval_minutes' in feed.dtypes else 'given'}")
    context.define("readers/replaced_rows")
    lost = _warn_of_replaced_rows(context, problems)
    same = " and ".join(f'r."{name}" is not distinct from l."{name}"' for name in (*feed.key, "source_file"))
    kept = {
        part: _store(context, context.sql(f"from ({rows_of(context, [part])}) r anti join replaced_rows l on {same}"))
        for part in _holding(parts, lost)
    }
    return Parts([kept.get(part, part) for part in parts], whole.rows - sum(lost.values()))


def rows_of(context: StepContext, parts: Iterable[Part]) -> str:
    """SQL for the rows of some parts."""
    return " union all ".join(
        f"select {part.select or '*'} from {scan(context.store.object_path(part.object))} where {part.where or 'true'}"
        for part in parts
    )


def _holding(parts: Groups, sources: Iterable[str]) -> list[Part]:
    wanted = set(sources)
    return [part for part, group in parts.items() if not all(wanted.isdisjoint(parsed.rows) for parsed in group)]


def _shared_hours(feed: Shape, parsed_files: Sequence[ParsedFile]) -> pl.DataFrame:
    """For each source and series, the whole hours (in minutes since 1970) in which another has that series too."""
    series = series_columns(feed)
    schema = dict.fromkeys(["source_file", *series], pl.String) | dict.fromkeys(("first", "last"), pl.Int64)
    spans = pl.DataFrame([span[:-2] for parsed in parsed_files for span in parsed.spans], schema=schema, orient="row")
    first, last = pl.col("first"), pl.col("last")
    spans = spans.with_columns(first - first % 60, last - last % 60 + 59).sort("first")
    # In the order of their starts, a span meets an earlier one that reaches it, or the next one.
    reach, following = last.cum_max().shift().over(series), first.shift(-1).over(series)
    back, ahead = (reach >= first).fill_null(False), (following <= last).fill_null(False)
    since, until = pl.when(back).then(first).when(ahead).then(following), pl.when(ahead).then(last).otherwise(reach)
    return spans.select("source_file", series=pl.struct(series), since=since, until=until).drop_nulls("since")


def _warn_of_replaced_rows(context: StepContext, problems: Problems) -> dict[str, int]:
    """Warns of the table `replaced_rows`, and returns how many rows each source loses."""
    lost: dict[str, int] = {}
    for source, winner, count, changed, examples in context.select("readers/replacement_counts").pl().iter_rows():
        lost[source] = lost.get(source, 0) + count
        rows = f"{count:,} row{'s' * (count > 1)}"
        if changed:
            changes = "; ".join(map(_describe_change, examples)) + "; ..." * (changed > len(examples))
            problems.warn(source, _CHANGED, f"{winner} wins {rows} and changes {changed:,}: {changes}")
        else:
            problems.warn(source, _REPEATED, f"{rows}, the same in {winner}")
    return lost


def _describe_change(example: dict[str, Any]) -> str:
    def write(cell: object) -> str:
        return "blank" if cell is None else format_cell(cell) if isinstance(cell, float | datetime) else quote(cell)

    line, label, losing, winning = example.values()
    changes = [f"{name} {write(was)} to {write(winning[name])}" for name, was in losing.items() if was != winning[name]]
    return ", ".join([f"line {line}", *([quote(label)] if label else []), *changes])


def _restore_leading_zeros(context: StepContext, whole: Parts) -> Parts:
    """Gives one ID to an outage that has leading zeros in one file, and was saved as a number in another."""
    context.define("readers/padded_ids")
    if not (ids := context.sql("select padded from padded_ids order by 1").fetchall()):
        return whole
    context.warn(f"outages: the leading zeros that some files drop are put back in {some([i for (i,) in ids])}.")
    return Parts([_store(context, context.select("readers/padded_outages"))], whole.rows)


def _store(context: StepContext, rows: Relation) -> Part:
    draft = context.store.draft()
    rows.order("source_file, source_line, columns(*)").write_parquet(str(draft))
    return Part(context.store.put(draft))
