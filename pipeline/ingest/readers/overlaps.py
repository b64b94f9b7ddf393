"""When files share a key, the last by path holds, and a warning gives the count."""

from collections.abc import Sequence

import polars as pl

from firmcap.pipeline.core.context import StepContext
from firmcap.pipeline.core.database import scan
from firmcap.pipeline.core.errors import some
from firmcap.pipeline.core.steps import Parts
from firmcap.pipeline.core.store.records import Part
from firmcap.pipeline.ingest.readers import replaced, reports
from firmcap.pipeline.ingest.readers.findings import Findings
from firmcap.pipeline.ingest.readers.keys import key_of
from firmcap.pipeline.ingest.readers.layouts.plain import SYSTEM_SERIES
from firmcap.pipeline.ingest.readers.piece import Piece, among, listed, series_columns, values_of
from firmcap.schemas.table import Shape


def resolved(context: StepContext, feed: Shape, parts: dict[Part, list[Piece]], findings: Findings) -> Parts:
    """The feed's parts, with those that lose rows written again."""
    pieces = [piece for group in parts.values() for piece in group]
    counts = {table: rows for piece in pieces for table, rows in piece.rows.items()}
    whole = Parts(list(parts), sum(counts.values()))
    if len(counts) < 2:
        return whole
    if feed.name == "outages":
        _note_revisions(context, feed, parts, reports.rivals(pieces), findings)
        return _with_their_zeros(context, rows_of(context, feed, whole.parts), whole)
    if feed.name == "system_load":
        return _side_by_side(context, rows_of(context, feed, list(parts)), findings)
    key, within = key_of(feed), ""
    if feed.metadata.get("large"):
        windows = _windows(feed, pieces)
        if windows.is_empty():
            return whole
        context.register("windows", windows)
        same = "".join(f"{name} is not distinct from w_{name} and " for name in series_columns(feed))
        within = f"join windows on {same} source_file = w_file and epoch(interval_start) / 60 between since and until"
        tables = set(windows["w_file"])
        near = [part for part, group in parts.items() if any(tables & piece.rows.keys() for piece in group)]
    else:
        near = list(parts)
    if "interval_minutes" in feed.dtypes:
        # Where two files differ in their spacing, an hour comes whole from one of them.
        hour = "hour_of(interval_start)"
        lengths = f"count(distinct interval_minutes) over (partition by resource_id, {hour})"
        key["interval_start"] = f"if({lengths} > 1, hour_start_of({hour}), interval_start)"
    named = ", ".join(f"{sql} as k{n}" for n, sql in enumerate(key.values()))
    keyed = f"select *, {named} from ({rows_of(context, feed, near)}) {within}"
    values = values_of(feed)
    losers = replaced.with_winners(keyed, [f"k{n}" for n in range(len(key))], values)
    columns = [listed([*feed.key, *values, "source_file", "source_line", "winner"]), *map(replaced.won, values)]
    context.db.execute(f"create or replace temp table losers as select {', '.join(columns)} from ({losers})")
    lost = replaced.note(context, [name for name in feed.key if feed.dtypes[name] == pl.String], values, findings)
    same = " and ".join(f"r.{listed([n])} is not distinct from l.{listed([n])}" for n in (*feed.key, "source_file"))
    kept = [
        _stored(context, f"select r.* from ({rows_of(context, feed, [part])}) r anti join losers l on {same}")
        if any(lost.keys() & piece.rows.keys() for piece in group)
        else part
        for part, group in parts.items()
    ]
    return Parts(kept, whole.rows - sum(lost.values()))


def _note_revisions(
    context: StepContext, feed: Shape, parts: dict[Part, list[Piece]], tables: list[str], findings: Findings
) -> None:
    """All outage rows are kept. Where no report date tells a segment's revisions apart, the method goes by path."""
    if len(tables) < 2:
        return
    near = [part for part, group in parts.items() if any(piece.rows.keys() & tables for piece in group)]
    key = ["resource_id", "outage_id", "start", "report_date"]
    values = [name for name in values_of(feed) if name not in key]
    rows = f"from ({rows_of(context, feed, near)}) where {among('source_file', tables)}"
    shared = f"select hash({listed(key)}) from ({rows}) group by 1 having min(source_file) < max(source_file)"
    losers = replaced.with_winners(f"{rows} and hash({listed(key)}) in ({shared})", key, values)
    context.db.execute(f"create or replace temp table losers as {losers}")
    replaced.note(context, key[:2], values, findings)


def _windows(feed: Shape, pieces: Sequence[Piece]) -> pl.DataFrame:
    """For each table and series, the whole hours, in minutes, in which another table has that series too."""
    series = [f"w_{name}" for name in series_columns(feed)]
    schema = dict.fromkeys(["w_file", *series], pl.String) | dict.fromkeys("ab", pl.Int64)
    spans = pl.DataFrame([span[:-2] for piece in pieces for span in piece.spans], schema=schema, orient="row")
    a, b = pl.col("a"), pl.col("b")
    spans = spans.with_columns(a - a % 60, b - b % 60 + 59).sort("a")
    # In the order of their starts, a span meets an earlier one that reaches it, or the next one.
    reach, following = b.cum_max().shift().over(series), a.shift(-1).over(series)
    back, ahead = (reach >= a).fill_null(False), (following <= b).fill_null(False)
    return spans.with_columns(
        since=pl.when(back).then(a).when(ahead).then(following), until=pl.when(ahead).then(b).otherwise(reach)
    ).drop_nulls("since")


def _side_by_side(context: StepContext, rows: str, findings: Findings) -> Parts:
    """Load, wind and solar may come from separate files. A row's source is that of its load, if it has one."""
    context.alias("given", rows)
    winners = ", ".join(
        f"if({name} is null, null, max(source_file) filter ({name} is not null) over same)" for name in SYSTEM_SERIES
    )
    winning = ", ".join(
        f"if({name} is null, null, arg_max({name}, source_file) over same) as {replaced.won(name)}"
        for name in SYSTEM_SERIES
    )
    twice = " or ".join(f"count({name}) > 1" for name in SYSTEM_SERIES)
    context.db.execute(
        f"""create or replace temp table losers as select *, greatest({winners}) as winner, {winning} from given
        where interval_start in (select interval_start from given group by 1 having {twice})
        window same as (partition by interval_start) qualify source_file < winner"""
    )
    replaced.note(context, [], SYSTEM_SERIES, findings)
    values = ", ".join(f"arg_max({name}, source_file) as {name}" for name in SYSTEM_SERIES)
    source = "max({'has': load_mw is not null, 'file': source_file, 'line': source_line})"
    merged = f"select interval_start, {values}, {source} as s from given group by interval_start"
    part = _stored(context, f"select * exclude (s), s.file as source_file, s.line as source_line from ({merged})")
    return Parts(
        [part], context.sql(f"select count(*) from {scan(context.store.object_path(part.object))}").fetchall()[0][0]
    )


def _with_their_zeros(context: StepContext, rows: str, whole: Parts) -> Parts:
    """An outage whose ID has leading zeros in one file, and is a number in another, is one outage."""
    context.alias("given", rows)
    context.define("readers/padded_ids")
    if not (ids := context.sql("select padded from padded_ids order by 1").fetchall()):
        return whole
    context.warn(f"outages: the leading zeros that some files drop are put back in {some([i for (i,) in ids])}.")
    padded = """select given.* replace (coalesce(padded, outage_id) as outage_id)
        from given left join padded_ids using (resource_id, outage_id)"""
    return Parts([_stored(context, padded)], whole.rows)


def rows_of(context: StepContext, feed: Shape, parts: Sequence[Part]) -> str:
    """SQL for the rows of some parts."""
    return " union all ".join(
        f"select {part.select or listed(feed.dtypes.names())} from {scan(context.store.object_path(part.object))}"
        + (f" where {part.where}" if part.where else "")
        for part in parts
    )


def _stored(context: StepContext, query: str) -> Part:
    draft = context.store.draft()
    context.sql(f"from ({query}) order by source_file, source_line, columns(*)").write_parquet(str(draft))
    return Part(context.store.put(draft))
