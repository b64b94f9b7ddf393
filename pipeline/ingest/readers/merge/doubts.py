"""Warnings that only a whole feed can show. The view `feed` has its rows."""

from collections.abc import Sequence

import polars as pl

from firmcap.pipeline.core.clock import PACIFIC
from firmcap.pipeline.core.context import StepContext
from firmcap.pipeline.core.errors import some
from firmcap.pipeline.ingest.readers.parsed_file import ParsedFile, series_columns
from firmcap.pipeline.ingest.readers.problems import Problems, format_cell, quote
from firmcap.schemas.table import Shape

# A file that gives offsets only in the autumn's repeated hour is plainly on the Pacific clock.
_LEAST_SHARE_WITH_OFFSETS = 0.1


def warn_of_twin_ids(context: StepContext, feed: Shape, parsed_files: Sequence[ParsedFile]) -> None:
    """Warns of IDs in one column that differ only in case, spacing or punctuation."""
    names = [column.name for column in feed.columns if column.metadata.get("kind") == "id" and column.name != "value"]
    if not names:
        return
    if feed.metadata.get("large"):
        # The spans name each series, which spares a pass over the rows.
        rows = [(span[1], span[0], None) for parsed in parsed_files for span in parsed.spans]
        schema = dict.fromkeys([*names, "source_file", "source_line"], pl.String)
        context.register("named", pl.DataFrame(rows, schema, orient="row"))
    else:
        context.alias("named", "from feed")
    context.alias(
        "ids", " union all ".join(f"(select distinct '{n}' as id_column, {n} as id from named)" for n in names)
    )
    twins = context.select("readers/twin_ids").fetchall()
    for column in dict.fromkeys(column for column, _ in twins):
        ids, *more = [ids for name, ids in twins if name == column]
        places = [place for (place,) in context.select("readers/first_places", name=column, ids=ids).fetchall()]
        others = [" and ".join(map(quote, group)) for group in more]
        context.warn(
            f"{feed.name}, column {column}: {some([*map(quote, ids)])} differ only in case or punctuation, and count "
            f"as different ones. If they are one, spell it one way. See {' and '.join(places[:8])}."
            + (f" So do {some(others, most=20)}." if others else "")
        )


def warn_of_doubled_showings(context: StepContext, parsed_files: Sequence[ParsedFile], problems: Problems) -> None:
    """Warns of showings that two sources both give, and that add up only because their keys are written otherwise."""
    without_product = [source for parsed in parsed_files for source in parsed.without_product]
    doubled = context.select("readers/doubled_showings", without_product=without_product)
    for source, other, count, line, resource, start, mw in doubled.fetchall():
        problems.warn(
            source,
            "the same resource, dates and MW are shown in two files, and add up because one of them lacks the lse or "
            "the product, or has other ranges of days. If they are one export twice, remove one.",
            f"{count:,} row{'s' * (count > 1)} also in {other}, such as line {line}: {quote(resource)}, "
            f"{format_cell(mw)} MW from {start}",
        )


def warn_of_doubled_outages(context: StepContext, sources: list[str], problems: Problems) -> None:
    """Warns of outages that two sources both give, and that add up only because their IDs differ."""
    for source, other, count, first in context.select("readers/doubled_outages", sources=sources).fetchall():
        problems.warn(
            source,
            "outages with the same resource, times and MW are in two files, and add up because their IDs differ. "
            "If they are one export twice, remove one.",
            f"{count:,} row{'s' * (count > 1)} also in {other}, such as line {first['line']}: "
            f"{quote(first['id'])} and {quote(first['other_id'])}",
        )


def warn_of_missing_offsets(feed: Shape, parsed_files: Sequence[ParsedFile], problems: Problems) -> None:
    """Says which zone was assumed for a source's times, if other times of the same resource or feed have offsets."""
    counts = {source: count for parsed in parsed_files for source, count in parsed.offsets.items()}
    zoned = {source for source, (n, bare) in counts.items() if n and n >= _LEAST_SHARE_WITH_OFFSETS * (n + bare)}
    series = [(source, "") for parsed in parsed_files for source in parsed.rows if source in counts]
    if feed.metadata.get("large") and series_columns(feed):
        series = [(span[0], span[1]) for parsed in parsed_files for span in parsed.spans if span[0] in counts]
    zoned_in = {name: source for source, name in series if source in zoned}
    details: dict[str, str] = {}
    for source, name in series:
        if counts[source][1] and name in zoned_in:
            where = "its other times" if zoned_in[name] == source else f"those in {zoned_in[name]}"
            details.setdefault(source, f"{quote(name)}, unlike {where}" if name else f"unlike {where}")
    for source, detail in details.items():
        problems.warn(
            source,
            f"times without an offset are assumed to be Pacific time ({PACIFIC}). Confirm or correct that with "
            'time_zone, such as "UTC", under [[inputs.files]] in firmcap.toml.',
            detail,
        )
