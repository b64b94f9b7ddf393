"""Parsing a chunk's dates and times. The clock's own rules are in `core/clock`."""

import re
from datetime import timedelta

import polars as pl

from firmcap.pipeline.core.clock import PACIFIC, changes
from firmcap.pipeline.core.clock.stamps import month_span, stamp, stamps, time_of_day
from firmcap.pipeline.ingest.readers import limits
from firmcap.pipeline.ingest.readers.chunk import Chunk
from firmcap.pipeline.ingest.readers.formats.grid import is_constant
from firmcap.pipeline.ingest.readers.problems import Problems, settings_snippet
from firmcap.pipeline.ingest.readers.values import cells
from firmcap.pipeline.ingest.readers.values.numbers import parse_numbers
from firmcap.schemas.table import Shape

NEEDED = "gives no value, and one is needed. Fill it in, or remove the row."
HOURS_FROM_ZERO = "If the hours run from 0 to 23, add 1 to every one."
SKIPPED_ROW = "an empty row for the skipped spring hour is dropped."
_OPEN_ENDED = ("end", "end_date", "retired_on")
_WHOLE_DAYS = ("end_date", "trade_date", "report_date")


def parse_dates(chunk: Chunk, column: str, needed: bool, problems: Problems) -> pl.Series:
    """A column of dates. A time of day is dropped, once one with an offset is put on the Pacific clock.

    Midnight and 23:59 only pad a date, whatever their offset. 24:00 closes the day that it is written with.
    """
    read = _parse_stamps(chunk, column, needed, problems)
    day, raw = read["wall"].dt.date(), chunk.rows[column]
    if read["offset"].null_count() < read.height:
        is_instant = read["offset"].is_not_null() & ~read["wall"].dt.to_string("%H%M").is_in(["0000", "2359"])
        local = changes.instants(read, PACIFIC)["at"].dt.convert_time_zone(PACIFIC).dt.replace_time_zone(None)
        day = (local - timedelta(microseconds=column == "end_date")).dt.date().zip_with(is_instant, day)
    if column in _WHOLE_DAYS and raw.dtype == pl.String:
        closes = raw.str.contains(r"\d(,? +|[Tt:])24:?00").fill_null(False)
        day = (read["wall"] - timedelta(days=1)).dt.date().zip_with(closes, day) if closes.any() else day
    return day


def parse_instants(chunk: Chunk, column: str, needed: bool, after: pl.Series | None, problems: Problems) -> pl.Series:
    """Parses a column of UTC instants. A repeated time is its first pass, unless only the second is `after`."""
    found = changes.instants(_parse_stamps(chunk, column, needed, problems), chunk.style.zone_of(column))
    if after is not None and found["again"].null_count() < found.height:
        at, again = pl.col("at"), pl.col("again")
        second = (at < after) & (again >= after)
        found = found.with_columns(at=pl.when(second).then(again).otherwise(at), again=pl.when(~second).then(again))
    for rows, what in (
        (found["skipped"], "a time that the clocks skip is moved on an hour"),
        (found["again"].is_not_null(), "a time that occurs twice, and has no offset, is taken as the first"),
    ):
        if rows.any():
            problems.warn_rows(chunk.rows.filter(rows), f"in {column}, {what}.")
    return found["at"]


def parse_interval_starts(chunk: Chunk, feed: Shape, problems: Problems) -> tuple[Chunk, dict[str, pl.Series]]:
    """Parses interval_start, with `again` for the repeated hour. Drops the chunk's rows for hours that do not exist."""
    if "interval_start" in chunk.rows:
        read, zone = _parse_stamps(chunk, "interval_start", True, problems), chunk.style.zone_of("interval_start")
        found = changes.instants(read, zone, chunk.style.ends)
        uneven = found["at"].dt.epoch("s") % 60 != 0
        chunk.refuse(problems, uneven, "interval_start", "is not on a whole minute. Stamp the interval's start.")
        if chunk.style.ends and feed.name == "system_load":
            # Both 02:00 and 03:00 may end the hour before the clocks go on. An empty 02:00 gives way.
            unused = changes.instants(read, zone)["skipped"] & _is_empty(chunk, feed)
            found = found.with_columns(pl.col("skipped") | unused)
    else:
        found = _from_hour_endings(chunk, feed, problems)
    if (skipped := found["skipped"].fill_null(False)).any():
        file, by_hour = chunk.rows.filter(skipped)["source_file"][0], "interval_start" not in chunk.rows
        remedy = "number it 2 if it is the hour from 01:00, and else remove the row" if by_hour else "remove the row"
        if not (by_hour or chunk.style.ends):
            remedy += ', or set stamps = "end" for the file if each time ends its interval'
        what = (
            "is in the hour that the clocks skip in spring, yet has a value. Find out which clock the file keeps: "
            f"the wrong one shifts every row. If it is Pacific time, {remedy}. If it is UTC, add to firmcap.toml:"
            + settings_snippet(file, 'time_zone = "UTC"')
            + "\n  If it is Pacific standard time all year, add:"
            + settings_snippet(file, 'time_zone = "Etc/GMT+8"')
        )
        chunk.refuse(problems, skipped & ~_is_empty(chunk, feed), "hour_ending" if by_hour else "interval_start", what)
        in_spring = found["at"].is_not_null()
        problems.warn_rows(chunk.rows.filter(skipped & in_spring), SKIPPED_ROW)
        problems.warn_rows(chunk.rows.filter(skipped & ~in_spring), "an empty hour 25 of a day without one is dropped.")
        chunk, found = Chunk(chunk.rows.filter(~skipped), chunk.style), found.filter(~skipped)
    return chunk, {"interval_start": found["at"], "again": found["again"]}


def _is_empty(chunk: Chunk, feed: Shape) -> pl.Series:
    """Which rows of a time series say nothing: their numbers are blank, or their hour is not selected."""
    rows = chunk.rows
    if feed.name == "critical_hours":
        selected = rows.get_column("selected", default=pl.repeat(None, rows.height, dtype=pl.String, eager=True))
        return ~cells.parse_booleans(selected).fill_null(True)
    blanks = [cells.is_blank(rows[c.name]) for c in feed.columns if c.dtype == pl.Float64 and c.name in rows]
    return pl.select(pl.all_horizontal(blanks)).to_series()


def parse_month_spans(chunk: Chunk, problems: Problems) -> dict[str, pl.Series]:
    """start_date and end_date from a column of months, with or without a column of years."""
    months = chunk.rows["month"].cast(pl.String)
    if "year" in chunk.rows:
        number = parse_numbers(cells.month_numbers(months)).cast(pl.Int64, strict=False)
        year = parse_numbers(chunk.rows["year"]).cast(pl.Int64, strict=False)
        months = pl.select(pl.coalesce(pl.concat_str(year, number, separator="-"), months)).to_series()

    def side(which: int) -> pl.Series:
        def read(text: str) -> object:
            span = month_span(text, chunk.style.day_first)
            return span[which].date() if span else None

        return cells.map_distinct(months, read, pl.Date())

    what = "is not a month of a year. Write it like 2024-06."
    if (bad := side(0).is_null()).any() and month_span(months.filter(bad)[0] or "", day_first=True):
        snippet = settings_snippet(chunk.rows.filter(bad)["source_file"][0], "day_first = true")
        what += f" If the day comes first, add to firmcap.toml:{snippet}"
    chunk.refuse(problems, bad, "month", what)
    return {"start_date": side(0), "end_date": side(1)}


def hour_number(text: str) -> str:
    """An hour written as HE17, 17:00, 5 PM or a workbook's time cell, as 17. Any other text stays as it is."""
    clock = time_of_day(text) if re.search(r"(?i):|m$", text) else None
    found = re.fullmatch(r"(?i)(?:(?:he|hr?|hour(?:[ _]?ending)?)[ _]?)?([0-9]+)(?::00){0,2}", clock or text)
    return found[1] if found else clock or text


def hour_numbers(hours: pl.Series) -> pl.Series:
    return cells.map_distinct(hours, hour_number, pl.String(), r"^[0-9]+$")


def _from_hour_endings(chunk: Chunk, feed: Shape, problems: Problems) -> pl.DataFrame:
    day = parse_dates(chunk, "trade_date", True, problems)
    written = hour_numbers(chunk.rows["hour_ending"])
    what = f"is not an hour ending. Write 1 to 24, or 25. {HOURS_FROM_ZERO}"
    hours = _parse_ordinals(chunk, "hour_ending", written, 25, what, problems)
    found = changes.hour_starts(day, hours, chunk.style.zone or PACIFIC)
    if found["skipped"].any():
        found = _swap_spring_hours(chunk, feed, found.with_columns(day=day, hour=hours))
    what = "is the repeated hour, and the clocks do not go back on that day. Correct the date or the hour."
    if (spare := (found["at"].is_null() & day.is_not_null() & (hours == 25)).fill_null(False)).any():
        empty = _is_empty(chunk, feed)
        chunk.refuse(problems, spare & ~empty, "hour_ending", what)
        found = found.with_columns(pl.col("skipped") | (spare & empty))
    if "interval" not in chunk.rows:
        return found
    minutes = parse_numbers(chunk.rows["interval_minutes"], unit="min").cast(pl.Int64, strict=False).clip(1, 60)
    chunk.refuse(problems, minutes.is_null(), "interval_minutes", NEEDED)
    what = "is not an interval of the hour. Number them from 1."
    nth = _parse_ordinals(chunk, "interval", chunk.rows["interval"], 60 // minutes, what, problems)
    return found.with_columns(pl.col("at", "again") + pl.duration(minutes=pl.lit((nth - 1) * minutes), time_unit="us"))


def _swap_spring_hours(chunk: Chunk, feed: Shape, found: pl.DataFrame) -> pl.DataFrame:
    """Where a spring day's hour 2 is empty and its hour 3 is not, the file names an hour by the clock at its end."""
    series = [name for name in ("source_file", *feed.key) if name in chunk.rows]
    hour, empty, day = pl.col("hour"), pl.col("empty"), [*series, "day"]
    rows = found.hstack(chunk.rows.select(series)).with_columns(empty=_is_empty(chunk, feed))
    has_empty_2 = ((hour == 2).any() & ~((hour == 2) & ~empty).any()).over(day)
    swapped = has_empty_2 & (pl.col("skipped") & ~empty).any().over(day) & hour.is_in([2, 3])
    at = pl.col("at")
    return rows.select(
        at=pl.when(swapped & (hour == 3)).then(at - changes.HOUR).otherwise(at),
        again="again",
        skipped=pl.when(swapped).then(hour == 2).otherwise("skipped"),
    )


def _parse_ordinals(
    chunk: Chunk, column: str, written: pl.Series, most: int | pl.Series, what: str, problems: Problems
) -> pl.Series:
    values = parse_numbers(written, chunk.style.decimal)
    good = ((values >= 1) & (values <= most) & (values == values.floor())).fill_null(False)
    chunk.refuse(problems, ~good, column, what)
    return pl.select(pl.when(good).then(values)).to_series().cast(pl.Int64)


def _parse_stamps(chunk: Chunk, column: str, needed: bool, problems: Problems) -> pl.DataFrame:
    raw = chunk.rows[column]
    read = stamps(raw, chunk.style.day_first)
    if read["wall"].has_nulls():
        blank = cells.is_blank(raw)
        bad = read["wall"].is_null() & ~blank
        if bad.any():
            chunk.refuse(problems, bad, column, _advice_for_bad_time(chunk, chunk.rows.filter(bad), column))
        if needed:
            chunk.refuse(problems, blank, column, NEEDED)
    if column in ("interval_start", "start", "end", "submitted_at"):
        _count_offsets(chunk, column, read, problems)
    first = limits.FIRST_COD if column in ("cod", "effective_from") else limits.FIRST_TIME
    outside = read["wall"] < first
    if column not in _OPEN_ENDED:
        outside |= read["wall"] >= limits.LAST_TIME
    if outside.any():
        years = f"{first.year} to {(limits.NEVER.year if column in _OPEN_ENDED else limits.LAST_TIME.year - 1)}"
        chunk.refuse(problems, outside, column, f"is outside the years {years}. Correct the date.")
    # Spreadsheets keep times as fractions of a day, so 01:00 may come back as 00:59:59.997.
    wall = pl.col("wall").clip(upper_bound=limits.NEVER)
    rounded = wall if column in ("end_date", "retired_on") else wall.dt.round("1s")
    return read.with_columns(wall=pl.when(~outside).then(rounded))


def _count_offsets(chunk: Chunk, column: str, read: pl.DataFrame, problems: Problems) -> None:
    """Counts by source the times whose zone is given, and those assumed to be Pacific. Stated Pacific is neither."""
    zone, sources = "UTC" if column in chunk.style.utc else chunk.style.zone, chunk.rows["source_file"]
    if zone == PACIFIC:
        return
    counts = pl.col("wall", "offset").count()
    if is_constant(sources):
        found = [(sources[0], read["wall"].count(), read["offset"].count())]
    else:
        found = read.group_by(sources).agg(counts).rows()
    for source, times, with_offset in found:
        given = times if zone else min(with_offset, times)
        problems.count_offsets(source, given, times - given)


def _advice_for_bad_time(chunk: Chunk, bad: pl.DataFrame, column: str) -> str:
    if not chunk.style.day_first and stamp(str(bad[column][0]), day_first=True):
        lines = settings_snippet(bad["source_file"][0], "day_first = true  # widen the path to all files of this kind")
        return f"is not a date with the month first. If the day comes first, add to firmcap.toml:{lines}"
    if chunk.style.day_first and stamp(str(bad[column][0])):
        return "is not a date with the day first, as the file's are taken to be. Write it like 2024-06-01."
    if re.fullmatch(r"\d\d?", str(bad[column][0])):
        return "may be an hour's start or its end. Write the time like 17:00."
    return "is not a date or time that exists. Write it like 2024-06-01 or 2024-06-01 17:00."
