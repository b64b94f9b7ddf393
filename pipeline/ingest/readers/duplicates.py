"""Duplicate keys within one source: identical rows count once, and conflicting rows are refused."""

from pathlib import Path

import polars as pl

from firmcap.pipeline.core.context import StepContext
from firmcap.pipeline.core.database import scan
from firmcap.pipeline.core.errors import some
from firmcap.pipeline.ingest.readers.parsed_file import ParsedFile, key_sql, sql_struct
from firmcap.pipeline.ingest.readers.problems import Problems, format_cell, quote
from firmcap.schemas.feeds.base import SOURCE
from firmcap.schemas.table import Shape

_FLAGS = (
    "2 * (caveat is not null)::int + coalesce(lower(filled) in ('yes', 'y', 'true', 't', '1', '1.0', 'x'), false)::int"
)


def drop_duplicates(
    context: StepContext,
    feed: Shape,
    draft: Path,
    within: pl.DataFrame | None,
    parsed_files: dict[str, ParsedFile],
    problems: Problems,
) -> Path:
    """Returns the draft without its repeated rows. Given `within`, only those rows' times are searched."""
    key = ", ".join(["source_file", *key_sql(feed).values()])
    # A remark on a declared value is no second value. Of two such rows, the one that flags it more is kept.
    remarks, flags = (("filled", "caveat"), _FLAGS) if feed.name == "declared_qc" else ((), "0")
    data = sql_struct([name for name in feed.dtypes if name not in (*SOURCE, *remarks)])
    columns = f"*, file_row_number as place, row({key}) as key, hash({key}) as key_hash, {data} as data"
    columns += f", {flags} as flags"
    context.alias("keyed", f"select {columns} from {scan(draft)}")
    if within is not None:
        context.register("times", within.select("interval_start").unique())
    context.alias("searched", "from keyed" if within is None else "from keyed semi join times using (interval_start)")
    context.define("readers/repeated_rows")
    counts = context.select("readers/repeat_counts").fetchall()
    if conflicts := sum(count for _, _, count, _ in counts):
        _refuse_conflicts(context.select("readers/first_conflicts").pl(), conflicts, feed, parsed_files, problems)
    if conflicts or not counts:
        return draft
    advice = f" If they are meant to be different, tell them apart by {keys}." if (keys := _optional_keys(feed)) else ""
    for source, count, _, lines in counts:
        parsed_files[source].rows[source] -= count
        where = ", ".join(f"line {line} repeats {first}" for line, first in lines) + ", ..." * (count > len(lines))
        problems.warn(source, f"identical rows are counted once.{advice}", f"{count:,} left out: {where}")
    result = context.store.draft()
    context.select("readers/unrepeated_rows").select(*feed.dtypes).write_parquet(str(result))
    return result


def _optional_keys(feed: Shape) -> str:
    return " or ".join(c.name for c in feed.columns if c.name in feed.key and not c.metadata["required"])


def _refuse_conflicts(
    examples: pl.DataFrame, count: int, feed: Shape, parsed_files: dict[str, ParsedFile], problems: Problems
) -> None:
    for nth, (source, first_line, line, first, second) in enumerate(examples.iter_rows()):
        column = next(name for name in first if first[name] != second[name])
        key = ", ".join(f"{n} {format_cell(first[n])}" for n in feed.key if first[n] is not None and n != column)
        remedy = "Remove one of the rows."
        # The rows may clash only because the column that tells them apart is absent, or has an unknown name.
        if keys := _optional_keys(feed):
            unread = f" (not read: {some([*map(quote, names)])})" if (names := parsed_files[source].ignored) else ""
            remedy = f"If they differ in {keys}, say so in a column of that name{unread}. If not, {remedy.lower()}"
        problems.add(
            f"{source}, line {first_line} and line {line}, column {column}: "
            f"{quote(first[column])} and {quote(second[column])} conflict for {key}. {remedy}",
            "conflict",
            1 if nth else count - examples.height + 1,
        )
