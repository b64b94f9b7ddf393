"""The columns of dates and times in a batch."""

import re
from datetime import timedelta

import polars as pl

from firmcap.pipeline.core.clock import PACIFIC, changes
from firmcap.pipeline.core.clock.stamps import month_span, stamp, stamps
from firmcap.pipeline.ingest.readers import cells, limits
from firmcap.pipeline.ingest.readers.findings import Findings, lines_to_add
from firmcap.pipeline.ingest.readers.numbers import numbers
from firmcap.pipeline.ingest.readers.reading import Batch

NEEDED = "gives no value, and one is needed. Fill it in, or remove the row."
_OPEN_ENDED = ("end", "end_date", "retired_on")
_WHOLE_DAYS = ("end_date", "trade_date", "report_date")


def days(batch: Batch, column: str, needed: bool, findings: Findings) -> pl.Series:
    """A column of dates. A time of day is dropped, once one with an offset is put on the Pacific clock.

    Midnight and 23:59 only pad a date, whatever their offset. 24:00 closes the day that it is written with.
    """
    read = _stamps(batch, column, needed, findings)
    day, raw = read["wall"].dt.date(), batch.rows[column]
    if read["offset"].null_count() < read.height:
        is_instant = read["offset"].is_not_null() & ~read["wall"].dt.to_string("%H%M").is_in(["0000", "2359"])
        local = changes.instants(read, PACIFIC)["at"].dt.convert_time_zone(PACIFIC).dt.replace_time_zone(None)
        day = (local - timedelta(microseconds=column == "end_date")).dt.date().zip_with(is_instant, day)
    if column in _WHOLE_DAYS and raw.dtype == pl.String:
        closes = raw.str.contains(r"\d(,? +|[Tt:])24:?00").fill_null(False)
        day = (read["wall"] - timedelta(days=1)).dt.date().zip_with(closes, day) if closes.any() else day
    return day


def moments(batch: Batch, column: str, needed: bool, after: pl.Series | None, findings: Findings) -> pl.Series:
    """Times that are no series. One that occurs twice is the first, unless only the second is `after` a start."""
    found = changes.instants(_stamps(batch, column, needed, findings), batch.style.zone_of(column))
    if after is not None and found["again"].null_count() < found.height:
        at, again = pl.col("at"), pl.col("again")
        second = (at < after) & (again >= after)
        found = found.with_columns(at=pl.when(second).then(again).otherwise(at), again=pl.when(~second).then(again))
    for rows, what in (
        (found["skipped"], "a time that the clocks skip is moved on an hour"),
        (found["again"].is_not_null(), "a time that occurs twice, and has no offset, is taken as the first"),
    ):
        if rows.any():
            findings.note_rows(batch.rows.filter(rows), f"in {column}, {what}.")
    return found["at"]


def series(batch: Batch, values: list[str], findings: Findings) -> tuple[Batch, dict[str, pl.Series]]:
    """The batch less the hour that the clocks skip, and its interval_start and `changes.instants`'s `again`."""
    if "interval_start" in batch.rows:
        read = _stamps(batch, "interval_start", True, findings)
        found = changes.instants(read, batch.style.zone_of("interval_start"), batch.style.ends)
        uneven = found["at"].dt.epoch("s") % 60 != 0
        batch.refuse(findings, uneven, "interval_start", "is not on a whole minute. Stamp the interval's start.")
    else:
        found = _by_hour_ending(batch, findings)
    if (skipped := found["skipped"].fill_null(False)).any():
        empty = pl.DataFrame([cells.blanks(batch.rows[name]) for name in values if name in batch.rows])
        filled = skipped & ~empty.select(pl.all_horizontal(pl.all())).to_series()
        file = batch.rows.filter(skipped)["source_file"][0]
        what = (
            "is in the hour that the clocks skip in spring, yet has a value. Find out which clock the file keeps: "
            "the wrong one shifts every row. If it is Pacific time, remove the row. If it is UTC, add to firmcap.toml:"
            + lines_to_add(file, 'time_zone = "UTC"')
            + "\n  If it is Pacific standard time all year, add:"
            + lines_to_add(file, 'time_zone = "Etc/GMT+8"')
        )
        batch.refuse(findings, filled, "interval_start" if "interval_start" in batch.rows else "hour_ending", what)
        findings.note_rows(batch.rows.filter(skipped), "an empty row for the skipped spring hour is dropped.")
        batch, found = Batch(batch.rows.filter(~skipped), batch.style), found.filter(~skipped)
    return batch, {"interval_start": found["at"], "again": found["again"]}


def month_days(batch: Batch, findings: Findings) -> dict[str, pl.Series]:
    """start_date and end_date from a column of months, with or without a column of years."""
    months = batch.rows["month"].cast(pl.String)
    if "year" in batch.rows:
        number = numbers(cells.month_numbers(months)).cast(pl.Int64, strict=False)
        year = numbers(batch.rows["year"]).cast(pl.Int64, strict=False)
        months = pl.select(pl.coalesce(pl.concat_str(year, number, separator="-"), months)).to_series()

    def side(which: int) -> pl.Series:
        def read(text: str) -> object:
            span = month_span(text, batch.style.day_first)
            return span[which].date() if span else None

        return cells.each_distinct(months, read, pl.Date())

    batch.refuse(findings, side(0).is_null(), "month", "is not a month of a year. Write it like 2024-06.")
    return {"start_date": side(0), "end_date": side(1)}


def bare_hours(endings: pl.Series) -> pl.Series:
    """Hours ending such as HE17 and 17:00 as 17."""
    return endings.cast(pl.String).str.replace(r"(?i)^\s*(?:HE ?)?(\d+)(?::00){0,2}\s*$", "$1")


def _by_hour_ending(batch: Batch, findings: Findings) -> pl.DataFrame:
    day = days(batch, "trade_date", True, findings)
    written = bare_hours(batch.rows["hour_ending"])
    hours = _counts(batch, "hour_ending", written, 25, "is not an hour ending. Write 1 to 24, or 25.", findings)
    found = changes.hour_starts(day, hours, batch.style.zone)
    batch.refuse(
        findings,
        found["at"].is_null() & day.is_not_null() & (hours == 25),
        "hour_ending",
        "is the repeated hour, and the clocks do not go back on that day. Correct the date or the hour.",
    )
    if "interval" not in batch.rows:
        return found
    minutes = numbers(batch.rows["interval_minutes"]).cast(pl.Int64, strict=False).clip(1, 60)
    batch.refuse(findings, minutes.is_null(), "interval_minutes", NEEDED)
    what = "is not an interval of the hour. Number them from 1."
    nth = _counts(batch, "interval", batch.rows["interval"], 60 // minutes, what, findings)
    return found.with_columns(pl.col("at", "again") + pl.duration(minutes=pl.lit((nth - 1) * minutes), time_unit="us"))


def _counts(
    batch: Batch, column: str, written: pl.Series, most: int | pl.Series, what: str, findings: Findings
) -> pl.Series:
    values = numbers(written, batch.style.decimal)
    good = ((values >= 1) & (values <= most) & (values == values.floor())).fill_null(False)
    batch.refuse(findings, ~good, column, what)
    return pl.select(pl.when(good).then(values)).to_series().cast(pl.Int64)


def _stamps(batch: Batch, column: str, needed: bool, findings: Findings) -> pl.DataFrame:
    raw = batch.rows[column]
    read = stamps(raw, batch.style.day_first)
    if read["wall"].has_nulls():
        blank = cells.blanks(raw)
        bad = read["wall"].is_null() & ~blank
        if bad.any():
            batch.refuse(findings, bad, column, _not_a_time(batch, batch.rows.filter(bad), column))
        if needed:
            batch.refuse(findings, blank, column, NEEDED)
    if column in ("interval_start", "trade_date", "start") and not batch.style.day_first:
        _doubt_the_order(batch, column, read["wall"], findings)
    first = limits.FIRST_COD if column in ("cod", "effective_from") else limits.FIRST_TIME
    outside = read["wall"] < first
    if column not in _OPEN_ENDED:
        outside |= read["wall"] >= limits.LAST_TIME
    if outside.any():
        years = f"{first.year} to {(limits.NEVER.year if column in _OPEN_ENDED else limits.LAST_TIME.year - 1)}"
        batch.refuse(findings, outside, column, f"is outside the years {years}. Correct the date.")
    # Spreadsheets keep times as fractions of a day, so 01:00 may come back as 00:59:59.997.
    wall = pl.col("wall").clip(upper_bound=limits.NEVER)
    rounded = wall if column in ("end_date", "retired_on") else wall.dt.round("1s")
    return read.with_columns(wall=pl.when(~outside).then(rounded))


def _doubt_the_order(batch: Batch, column: str, wall: pl.Series, findings: Findings) -> None:
    """Notes dates a month apart that would be a run of days if the day came first."""
    if not re.match(r"\s*\d\d?[-/]\d\d?[-/]", str(batch.rows[column].first())):
        return
    day = pl.col("day")
    rows = batch.rows.select("source_file", day=wall.dt.date()).drop_nulls().unique(maintain_order=True)
    files = rows.group_by("source_file", maintain_order=True).agg(
        first=day.min(),
        last=day.max(),
        doubtful=(day.dt.day().max() <= 12)
        & (day.dt.day().n_unique() + day.dt.year().n_unique() == 2)
        & (day.dt.month().max() - day.dt.month().min() + 1 == pl.len())
        & (pl.len() > 1),
    )
    for file, first, last, _ in files.filter("doubtful").iter_rows():
        text = "the dates are read with the month first, and so lie a month apart. If the day comes first, set"
        findings.note(file, f"{text} day_first = true for the file in firmcap.toml.\t{first} to {last}")


def _not_a_time(batch: Batch, bad: pl.DataFrame, column: str) -> str:
    if not batch.style.day_first and stamp(str(bad[column][0]), day_first=True):
        lines = lines_to_add(bad["source_file"][0], "day_first = true  # widen the path to all files of this kind")
        return f"is not a date with the month first. If the day comes first, add to firmcap.toml:{lines}"
    return "is not a date or time that exists. Write it like 2024-06-01 or 2024-06-01 17:00."
