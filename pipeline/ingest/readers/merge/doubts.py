"""Warnings that only a whole feed can show. The view `feed` has its rows."""

from collections.abc import Sequence

import polars as pl

from firmcap.pipeline.core.clock import PACIFIC
from firmcap.pipeline.core.context import StepContext
from firmcap.pipeline.core.errors import some
from firmcap.pipeline.ingest.readers.footers import TOTAL
from firmcap.pipeline.ingest.readers.parsed_file import ParsedFile, series_columns
from firmcap.pipeline.ingest.readers.problems import Problems, format_cell, quote
from firmcap.pipeline.ingest.readers.values.date_order import DAY_FIRST, MONTH_FIRST, ODD, OPEN
from firmcap.schemas.feeds.codes import VOID_STATUSES
from firmcap.schemas.table import Shape

# A file that gives offsets only in the autumn's repeated hour is plainly on the Pacific clock.
_LEAST_SHARE_WITH_OFFSETS = 0.1


def warn_of_twin_ids(context: StepContext, feed: Shape, parsed_files: Sequence[ParsedFile]) -> None:
    """Warns of IDs in one column that differ only in case, spacing or punctuation, and of those that name a total."""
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
    for column, total in context.select("readers/total_ids", pattern=TOTAL.pattern).fetchall():
        (place,) = context.select("readers/first_places", name=column, ids=[total]).fetchall()[0]
        context.warn(
            f"{feed.name}, column {column}: {quote(total)} counts like any other. If its rows sum up the others, "
            f"remove them. See {place}."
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


def warn_of_revised_showings(context: StepContext, problems: Problems) -> None:
    """Warns of showings that add to those of another source, and look like their revision."""
    for source, other, count, first in context.select("readers/revised_showings").fetchall():
        problems.warn(
            source,
            "a resource is shown for the same days in two files with other MW, and these add up because one file lacks "
            "the lse or has other ranges of days. If one revises the other, remove the older rows.",
            f"{count:,} row{'s' * (count > 1)}, such as line {first['line']}: {quote(first['id'])}, "
            f"{format_cell(first['mw'])} MW beside {format_cell(first['other_mw'])} in {other}",
        )


def warn_of_moved_outages(context: StepContext, parsed_files: Sequence[ParsedFile], problems: Problems) -> None:
    """Warns of outages whose start a later export has moved, so that the old row is not replaced."""
    has_undated_files = sum(len(parsed.undated) for parsed in parsed_files) > 1
    moved = context.select("readers/moved_outages", has_undated_files=has_undated_files, void=list(VOID_STATUSES))
    for source, later, count, first in moved.pl().iter_rows():
        problems.warn(
            source,
            "a later file or report gives the same outage from another start, which replaces nothing, so both periods "
            "count. If the outage was moved, remove the old row or give it the status cancelled.",
            f"{count:,} row{'s' * (count > 1)}, such as line {first['line']}: {quote(first['id'])} from "
            f"{format_cell(first['start'])}, and from {format_cell(first['new_start'])} in {later}",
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


def warn_of_leaping_requirements(context: StepContext, problems: Problems) -> None:
    """Warns of a local requirement that changes between years as it would between kW, MW and GW."""
    for name, small, large in context.select("readers/leaping_requirements").fetchall():
        problems.warn(
            large["file"],
            "requirement_mw changes several hundredfold. If a file is in kW or GW, set unit under [[inputs.files]].",
            f"line {large['line']}: {format_cell(large['mw'])} MW for {quote(name)}, against "
            f"{format_cell(small['mw'])} in {small['file']}, line {small['line']}",
        )


def warn_of_assumed_date_order(parsed_files: Sequence[ParsedFile], problems: Problems) -> None:
    """Says that the month was put first in dates that exist both ways, unless the feed's other files all have it so."""
    orders = {source: order for parsed in parsed_files for source, order in parsed.date_orders.items()}
    shown = {verdict for verdict, _ in orders.values()} & {MONTH_FIRST, DAY_FIRST}
    for source, (verdict, example) in orders.items():
        if verdict == ODD or (verdict == OPEN and shown != {MONTH_FIRST}):
            problems.warn(
                source,
                "every date could have the day or the month first, and the month is assumed. Confirm that with "
                "day_first = false under [[inputs.files]] in firmcap.toml, or correct it with day_first = true.",
                example,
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
