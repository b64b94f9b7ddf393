"""Times that a file splits into a column of dates and a column of clock times.

`find_partners` adds to a header the places of "start date" or "start time", say, beside that of `start`.
`join_partners` then makes one column of each pair. A cell that is a whole time already is left as it is.
"""

import re
from dataclasses import replace
from datetime import time

import polars as pl

from firmcap.pipeline.core.clock.stamps import stamp, stamps, time_of_day
from firmcap.pipeline.ingest.readers.chunk import SAYS_UTC, FileContext
from firmcap.pipeline.ingest.readers.headers import Header, Names, fold
from firmcap.pipeline.ingest.readers.values import cells
from firmcap.pipeline.ingest.readers.values.times import hour_number

# What may follow a header's words, once it is folded.
_TAIL = "(utc|gmt|p[psd]?t|pacific|local|hhmm(ss)?|24h(our|r)?)?"
_ANY_DATE = f"(trade|operating|opr)?(date|dt){_TAIL}|day"
_ANY_TIME = f"(time|timeofday|hour){_TAIL}"
_HAS_A_YEAR = r"20\d\d[-/]|[-/]20\d\d"
# The columns of a pair: its two cells, the date's clock reading, and the text as a time of day if it is one.
_DATE, _TEXT, _WALL, _CLOCK = map(pl.col, ("date", "text", "wall", "clock"))
_JOINED = "A column of dates and a column of times are read as one time. Before, only one of them was read."


def find_partners(header: Header, names: Names, context: FileContext) -> Header:
    """Returns the header with the places of the other halves of its times, and of times that it has only in halves."""
    instants = [column.name for column in context.feed.columns if column.dtype == pl.Datetime]
    places = dict(header.places)
    for column in ("interval_start", "interval_end") if "interval_start" in instants else instants:
        has_stamps = places.keys() & {"interval_start", "interval_end"} or {"trade_date", "hour_ending"} <= {*places}
        if column in places or not (has_stamps or column in context.settings.columns):
            places |= _places_of(column, replace(header, places=places), names, context)
    if "interval_start" in instants and not places.keys() & {"interval_start", "interval_end", "hour_ending"}:
        day, clock = places.get("trade_date", _find(header, _ANY_DATE)), _find(header, _ANY_TIME)
        if day is not None and clock is not None and all(map(_is_clock, header.sample(clock))):
            places |= {"interval_start": clock, "interval_start day": day}
    if _has_days_for_starts(replace(header, places=places), context):
        places["trade_date"] = places.pop("interval_start")
        context.problems.corrected.append(_JOINED)
    return replace(header, places=places)


def _has_days_for_starts(header: Header, context: FileContext) -> bool:
    """Whether interval_start holds only the days of a column of hours ending. A workbook writes days as midnights."""
    places = header.places
    if not {"interval_start", "hour_ending"} <= places.keys() or any(" " in name for name in places):
        return False
    days, hours = (header.sample(places[name]) for name in ("interval_start", "hour_ending"))
    is_local = all((found := stamp(day)) and found[1] is None for day in days)
    if not (days and is_local and has_only_dates(header, places["interval_start"])):
        return False
    # A true midnight opens hour 1 or closes hour 24. One in UTC opens hour 17 or 18.
    in_utc = context.settings.time_zone or SAYS_UTC.search(header.written["interval_start"])
    fits_midnight = in_utc or {hour_number(hour).lstrip("0") for hour in hours} <= {"", "1", "24"}
    return ":" not in "".join(days) or not fits_midnight


def _places_of(column: str, header: Header, names: Names, context: FileContext) -> dict[str, int]:
    """The places of one time: its own, and that of its `time`, of its `date`, or of a `day` that all times share."""
    own, is_series = header.places.get(column), column.startswith("interval_")
    words = [*names[column], column.removeprefix("interval_"), *([] if own is None else [header.row[1][own]])]
    stem = "|".join(re.escape(re.sub(f"(datetime|date|day|time|at)?{_TAIL}$", "", fold(word))) for word in words)
    date = _find(header, f"({stem})(date|day){_TAIL}|date(of)?({stem})")
    clock = _find(header, f"({stem})(time|timeofday|hour|hr){_TAIL}|time(of)?({stem})")
    if own is None and column != "submitted_at":
        own = _find(header, f"({stem})(datetime|time)?(utc|gmt)?")
        clock = None if clock == own else clock
    if own is None and date is not None and (clock := _time_beside(header, date, clock, is_series)) is not None:
        if column == "submitted_at":
            context.problems.corrected.append(_JOINED)
        return {column: date, f"{column} time": clock}
    if own is None:
        return {}
    if not header.sample(own) or not all(map(_is_clock, header.sample(own))):
        clock = _time_beside(header, own, clock, is_series)
        # Beside whole times, a column such as start_hour only repeats a part of them.
        if clock is not None and (has_only_dates(header, own) or any(map(_is_clock, header.sample(clock)))):
            return {column: own, f"{column} time": clock}
    if date is not None:
        return {column: own, f"{column} date": date}
    day = header.places.get("trade_date", header.places.get("report_date", _find(header, _ANY_DATE)))
    if day is not None and all(map(time_of_day, header.sample(own)[:1])):
        return {column: own, f"{column} day": day}
    return {column: own}


def _find(header: Header, pattern: str) -> int | None:
    """The place of the first header that matches and is not yet read."""
    taken = {place for name, place in header.places.items() if not name.endswith(" day")}
    free = ((place, fold(cell)) for place, cell in enumerate(header.row[1]) if cell and place not in taken)
    return next((place for place, cell in free if re.fullmatch(pattern, cell)), None)


def _time_beside(header: Header, date: int, named: int | None, is_series: bool) -> int | None:
    """The column of times for a column of dates: one named for it, the next one, or a series' only one."""
    if named is not None:
        return named
    if _has_times_first(header) and date in (header.places["start"], header.places["end"]):
        return date - 1
    if date + 1 < len(header.row[1]) and date + 1 not in header.places.values():
        title = fold(header.row[1][date + 1])
        is_unnamed = re.fullmatch(r"(unnamed|time)\d+|", title) and any(map(_is_clock, header.sample(date + 1)))
        if is_unnamed or re.fullmatch(_ANY_TIME, title):
            return date + 1
    return _find(header, _ANY_TIME) if is_series else None


def _has_times_first(header: Header) -> bool:
    """Whether the columns run time, start, time, end."""
    times = {place for place, cell in enumerate(header.row[1]) if re.fullmatch(_ANY_TIME, fold(cell))}
    return times == {header.places.get(name, 0) - 1 for name in ("start", "end")}


def _is_clock(text: str) -> bool:
    return time_of_day(text) is not None


def has_only_dates(header: Header, place: int) -> bool:
    return not any((found := stamp(text)) and found[0].time() != time() for text in header.sample(place))


def join_partners(
    rows: pl.DataFrame, written: dict[str, str], name: str, context: FileContext
) -> tuple[pl.DataFrame, dict[str, str]]:
    """Returns the rows and their headers, with each partner column joined to its own and dropped."""
    written = dict(written)
    for partner in [column for column in rows.columns if " " in column]:
        column, role = partner.split()
        title, other = written.pop(partner), rows[partner]
        dates, clocks = (rows[column], other) if role == "time" else (other, rows[column])
        rows = rows.drop(partner)
        if not clocks.dtype.is_temporal() or role == "time":
            joined = _join(dates, clocks, role, rows.select("source_line", source_file=pl.lit(name)), column, context)
            if joined is not None:
                rows = rows.with_columns(joined.alias(column))
                pair = (written[column], title) if role == "time" else (title, written[column])
                written[column] = " + ".join(filter(None, pair))
    return rows, written


def _join(
    dates: pl.Series, clocks: pl.Series, role: str, lines: pl.DataFrame, column: str, context: FileContext
) -> pl.Series | None:
    """One column of text for a pair. None if the time's own column says all that there is to say."""
    pair = lines.with_columns(
        date=dates.cast(pl.String).str.strip_chars().set(cells.is_blank(dates), None),
        text=clocks.cast(pl.String).set(cells.is_blank(clocks), None),
        wall=stamps(dates, context.settings.day_first)["wall"].dt.round("1s"),
    )
    # A text with a year in it is a whole time, and is not worth asking whether it is a clock time.
    texts = pair.select(pl.when(~_TEXT.str.contains(_HAS_A_YEAR)).then(_TEXT)).to_series()
    pair = pair.with_columns(clock=cells.map_distinct(texts, time_of_day, pl.String()))
    if role == "time":
        takes = _takes_its_time(pair, column, context)
    else:
        takes = _CLOCK.is_not_null() | (_TEXT.is_null() & _DATE.is_not_null() & (role == "date"))
    if role != "day":
        lone = pair.filter(_TEXT.is_null() & (_WALL.dt.time() == time()))
        context.problems.warn_rows(lone, f"{column} has a date and no time, and is taken as the start of that day.")
    taken = pair.filter(takes)
    if taken.is_empty():
        return None
    # Earlier releases read the dates alone, or took a blank time for a blank end.
    if (taken["clock"].ne_missing("00:00") if role == "time" else taken["text"].is_null()).any():
        context.problems.corrected.append(_JOINED)
    times = set(taken["clock"].unique())
    if column == "interval_start" and "24:00" in times and "00:00" not in times and not context.settings.stamps:
        what = 'the times run to 24:00, yet are taken as starts. If they end their intervals, set stamps = "end"'
        context.problems.warn(pair["source_file"][0], f"{what} for the file in firmcap.toml.")
    # A date like 1/2/2024 stays as written, so that a warning can still doubt which part is the month.
    day = pl.when(_DATE.str.contains(r"^\d\d?[-/]\d\d?[-/]\d+$")).then(_DATE).otherwise(_WALL.dt.to_string("%F"))
    joined = pl.coalesce(pl.concat_str(pl.coalesce(day, _DATE), _CLOCK, separator=" "), _TEXT, _DATE)
    return pair.select(pl.when(takes).then(joined).otherwise(_DATE if role == "time" else _TEXT)).to_series()


def _takes_its_time(pair: pl.DataFrame, column: str, context: FileContext) -> pl.Expr:
    """Which rows of a column of dates take the time beside them: those that have none of their own."""
    is_whole = (_WALL.dt.time() != time()).fill_null(False)
    differs = _TEXT.is_not_null() & _CLOCK.str.head(5).ne_missing(_WALL.dt.to_string("%H:%M"))
    differing = pair.filter(is_whole & differs)
    if differing.is_empty():
        return ~is_whole & _TEXT.is_not_null() & (_DATE.is_not_null() | _CLOCK.ne_missing("00:00"))
    # The other column means something else, such as another zone, so a midnight that is written out stands too.
    what = f"{column} has times of its own, which differ from those in the column of times. Its own are kept."
    context.problems.warn_rows(differing.filter(_TEXT.str.contains(":") & _CLOCK.is_not_null()), what)
    return (~is_whole & ~_DATE.str.contains(":") & _CLOCK.is_not_null()).fill_null(False)
