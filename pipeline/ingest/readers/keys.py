"""Rows of one file that have the same key: identical ones collapse, and conflicting ones are refused."""

from pathlib import Path

import polars as pl

from firmcap.pipeline.core.clock import PACIFIC
from firmcap.pipeline.core.context import StepContext
from firmcap.pipeline.core.database import scan
from firmcap.pipeline.core.errors import some
from firmcap.pipeline.ingest.readers.findings import Findings, shown
from firmcap.pipeline.ingest.readers.piece import Piece, listed
from firmcap.schemas.table import Shape


def key_of(feed: Shape) -> dict[str, str]:
    """SQL for each part of a feed's key. A resource has many exempt outages, but one value in MW."""
    key = {name: listed([name]) for name in feed.key}
    return key | {"value": "if(field = 'exempt_outage', value, null)"} if feed.name == "adjustments" else key


def collapsed(
    context: StepContext,
    feed: Shape,
    draft: Path,
    within: pl.DataFrame | None,
    pieces: dict[str, Piece],
    findings: Findings,
) -> Path:
    """A draft in which no table has a key twice. Only the times of the rows `within` are searched, if given."""
    if "source_line" in feed.key:
        return draft
    key = ", ".join(["source_file", *key_of(feed).values()])
    data = [name for name in feed.dtypes if not name.startswith("source_")]
    searched = scan(draft)
    if within is not None:
        context.register("times", within.select("interval_start").unique())
        searched = f"(from {searched} semi join times using (interval_start))"
    # Hashes find the few rows worth a closer look in far less memory than the keys would.
    context.db.execute(
        f"""create or replace temp table repeats as
        with twice as (select hash({key}) as h from {searched} group by h having count(*) > 1)
        select r.*, file_row_number as place, first(r) over same as original, first(file_row_number) over same as kept
        from {scan(draft)} r where hash({key}) in (from twice)
        window same as (partition by {key} order by source_line, file_row_number)
        qualify place <> kept"""
    )
    differs = " or ".join(f"{listed([name])} is distinct from original.{listed([name])}" for name in data)
    firsts = "min([source_line, original.source_line], 3)"
    counts = context.sql(
        f"select source_file, count(*), count_if({differs}), {firsts} from repeats group by 1 order by 1"
    ).fetchall()
    if conflicts := sum(count for _, _, count, _ in counts):
        rows = context.sql(f"from repeats where {differs} order by place limit 5").pl()
        _refuse(rows, conflicts, feed, pieces, findings)
    if conflicts or not counts:
        return draft
    apart = " or ".join(_optional_keys(feed))
    advice = f" If they are meant to be different, tell them apart by {apart}." if apart else ""
    for table, count, _, lines in counts:
        pieces[table].rows[table] -= count
        where = ", ".join(f"line {line} repeats {first}" for line, first in lines) + ", ..." * (count > len(lines))
        findings.note(table, f"identical rows are counted once.{advice}\t{count:,} left out: {where}")
    result = context.store.draft()
    kept = f"from {scan(draft)} where file_row_number not in (select place from repeats) order by file_row_number"
    context.sql(kept).write_parquet(str(result))
    return result


def _optional_keys(feed: Shape) -> list[str]:
    return [column.name for column in feed.columns if column.name in feed.key and not column.metadata["required"]]


def _remedy(feed: Shape, ignored: list[str]) -> str:
    """Rows may clash only because the column that tells them apart is absent, or has a name that is not known."""
    if not (apart := " or ".join(_optional_keys(feed))):
        return "Remove one of the rows."
    unread = f" (not read: {some([*map(shown, ignored)])})" if ignored else ""
    return f"If they differ in {apart}, say so in a column of that name{unread}. If not, remove one of the rows."


def _refuse(rows: pl.DataFrame, count: int, feed: Shape, pieces: dict[str, Piece], findings: Findings) -> None:
    def readable(frame: pl.DataFrame) -> list[dict[str, object]]:
        local = pl.selectors.datetime().dt.convert_time_zone(PACIFIC).dt.to_string("%Y-%m-%d %H:%M%:z")
        return frame.with_columns(local).to_dicts()

    pairs = zip(readable(rows["original"].struct.unnest()), readable(rows.drop("original")), strict=True)
    for nth, (first, second) in enumerate(pairs):
        column = next((c for c in feed.dtypes if first[c] != second[c] and c != "source_line"), "source_line")
        key = ", ".join(f"{name} {first[name]}" for name in feed.key if first[name] is not None and name != column)
        findings.problem(
            f"{first['source_file']}, line {first['source_line']} and line {second['source_line']}, column {column}: "
            f"{shown(first[column])} and {shown(second[column])} conflict for {key}. "
            + _remedy(feed, pieces[str(first["source_file"])].ignored),
            "conflict",
            1 if nth else count - rows.height + 1,
        )
