"""Reading dates and times as people write them. Nothing here guesses between month first and day first."""

import calendar
import re
from datetime import datetime, timedelta
from functools import lru_cache

import numpy as np
import polars as pl

WALL = pl.Datetime("us")
MONTHS = {
    name.lower(): number
    for number, full in enumerate(
        "January February March April May June July August September October November December".split(),  # noqa: SIM905
        start=1,
    )
    for name in (full, full[:3], full[:4])
}

_EXCEL_EPOCH = datetime(1899, 12, 30)
# The years 1901 to 9999, less the numbers that are more likely years themselves.
_SERIALS = ((367, 1850), (2201, 2_958_466))
# The days that workbooks put before a time of day, in the date systems of 1900 and 1904. The second is for 24:00.
_DAY_ZERO = {"1899-12-30 ": 0, "1899-12-31 ": 0, "1900-01-01 ": 1, "1904-01-01 ": 0, "1904-01-02 ": 1}
_ZONES = {"z": 0, "utc": 0, "gmt": 0, "pst": -480, "pdt": -420}
_STAMP = re.compile(
    r"""(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,?\ )?
    (?: (?P<iso>\d{4}[-/.]\d\d?[-/.]\d\d?)
      | (?P<compact>\d{8})
      | (?P<numeric>\d\d?(?P<mark>[-/.])\d\d?(?P=mark)(?:\d{4}|\d\d))
      | (?P<named>(?:\d\d?[-\ /]?[a-z]{3,9}\.?[-\ /]?|[a-z]{3,9}\.?[-\ ]\d\d?,?[-\ ])(?:\d{4}|\d\d)) )
    (?: (?:,?\ |t|:)
        (?P<hour>\d\d?)(?::?(?P<minute>\d\d)(?::?(?P<second>\d\d(?:[.,]\d+)?))?|(?=\ ?[ap]))
        \ ?(?:(?P<half>[ap])\.?m\.?)?
        \ ?(?:(?P<zone>z|utc|gmt|pst|pdt)|ppt|pt)?
        (?:(?P<sign>[-+])(?P<hours>[01]\d)(?::?(?P<minutes>[0-5]\d))?)? )?""",
    re.VERBOSE | re.ASCII,
)
_CLOCKS = ("", " %H:%M", " %H:%M:%S", " %I:%M %p", " %I:%M:%S %p")
_ISO = tuple(f"%Y-%m-%d{clock}" for clock in (*_CLOCKS[:3], "T%H:%M", "T%H:%M:%S"))
_OFFSET = re.compile(r"(Z|[-+]\d\d:\d\d)$")
_PROBE_ROWS = 2_000

Stamp = tuple[datetime, int | None]


def stamp(text: str, day_first: bool = False) -> Stamp | None:
    """The clock reading in a text and its offset from UTC in minutes, if it has one. None: not a time."""
    text = " ".join(text.lower().split())
    try:
        if re.fullmatch(r"\d{3,7}([.,]\d+)?", text, re.ASCII):
            return _serial(float(text.replace(",", ".")))
        found = _STAMP.fullmatch(text)
        return (_day(found, day_first) + _clock(found), _offset(found)) if found else None
    except (ValueError, KeyError, OverflowError):
        return None


@lru_cache(maxsize=4096)
def time_of_day(text: str) -> str | None:
    """A time without a date, as 17:00, 17:00:30 or 17:00-07:00. None: the text is no such time.

    A workbook gives a time cell with its own day zero in front, or as a fraction of a day.
    """
    text, days = text.strip(), 0
    if re.fullmatch(r"0([.,][0-9]+)?", text):
        found: Stamp | None = (_EXCEL_EPOCH + timedelta(minutes=round(float(text.replace(",", ".")) * 1440)), None)
    else:
        if text[:11] in _DAY_ZERO:
            text, days = text[11:], _DAY_ZERO[text[:11]]
        found = stamp(f"{_EXCEL_EPOCH:%Y-%m-%d} {text}") if not re.fullmatch(r"(\d{5}([.,]\d+)?)?", text) else None
    if found is None:
        return None
    minutes, seconds = divmod(round((found[0] - _EXCEL_EPOCH).total_seconds()) + days * 86_400, 60)
    offset = (
        "" if found[1] is None else f"{'-' if found[1] < 0 else '+'}{abs(found[1]) // 60:02}:{abs(found[1]) % 60:02}"
    )
    return f"{minutes // 60:02}:{minutes % 60:02}{f':{seconds:02}' if seconds else ''}{offset}"


def month_span(text: str, day_first: bool = False) -> tuple[datetime, datetime] | None:
    """The first and last day of a month written as 2024-06, 6/2024 or Jun-24, or as its first day."""
    parts = re.fullmatch(r"(\d{4}|\d\d?(?=\D)|[a-z]+)[-/. ]*(\d{4}|\d\d?)", text.strip().lower(), re.ASCII)
    whole = stamp(text, day_first)
    if whole and whole[0].day == 1:
        year, month = whole[0].year, whole[0].month
    elif parts and parts[1] in MONTHS and len(parts[2]) > 1:
        year, month = _year(parts[2]), MONTHS[parts[1]]
    elif parts and parts[1].isdigit() and 4 in (len(parts[1]), len(parts[2])):
        month, year = sorted((int(parts[1]), int(parts[2])))
    else:
        return None
    if not (1 <= month <= 12 and 1900 <= year <= 2200):
        return None
    return datetime(year, month, 1), datetime(year, month, calendar.monthrange(year, month)[1])


def stamps(cells: pl.Series, day_first: bool = False) -> pl.DataFrame:
    """`stamp` for a column of text, dates or times. Columns: wall (null: not a time) and offset."""
    if isinstance(cells.dtype, pl.Datetime) and cells.dtype.time_zone:
        wall = cells.dt.replace_time_zone(None).cast(WALL)
        utc = cells.dt.convert_time_zone("UTC").dt.replace_time_zone(None).cast(WALL)
        return pl.DataFrame({"wall": wall, "offset": (wall - utc).dt.total_minutes()})
    if cells.dtype in (pl.Datetime, pl.Date):
        return cells.cast(WALL).to_frame("wall").with_columns(offset=pl.lit(None, pl.Int64))
    if cells.len() > _PROBE_ROWS and cells.head(_PROBE_ROWS).rle().len() < _PROBE_ROWS / 8:
        # A file in the order of time repeats each stamp for every resource.
        runs = cells.rle().struct.unnest()
        return _from_texts(runs["value"], day_first)[np.repeat(np.arange(runs.height), runs["len"].to_numpy())]
    return _from_texts(cells, day_first)


def _from_texts(cells: pl.Series, day_first: bool) -> pl.DataFrame:
    texts = cells.cast(pl.String).to_frame("text")
    read = _like_the_first(texts, day_first)
    rest = read.filter(pl.col("wall").is_null())["text"].drop_nulls().unique()
    if rest.is_empty():
        return read.drop("text")
    known = [(text, *found) for text in rest if (found := stamp(text, day_first))]
    others = pl.DataFrame(known, schema=read.schema, orient="row")
    return read.update(others, on="text", include_nulls=True, maintain_order="left").drop("text")


def _like_the_first(texts: pl.DataFrame, day_first: bool) -> pl.DataFrame:
    """Most columns keep to one common form, which Polars reads far faster than `stamp`."""
    text, offset = pl.col("text"), pl.lit(None, pl.Int64)
    first = texts["text"].drop_nulls().head(1)
    sample = first[0] if len(first) else ""
    if suffix := _OFFSET.search(sample):
        size = len(suffix[0])
        usual = {"Z": 0, "+00:00": 0, "-00:00": 0, "-07:00": -420, "-08:00": -480}
        ends = [pl.when(text.str.ends_with(end)).then(minutes) for end, minutes in usual.items() if len(end) == size]
        is_one = suffix[0] in usual and texts["text"].str.ends_with(suffix[0]).all(ignore_nulls=False)
        offset = (pl.lit(usual[suffix[0]]) if is_one else pl.coalesce(ends)).cast(pl.Int64)
        text, sample = text.str.head(-size), sample[:-size]
    slashed = "%d/%m/%Y" if day_first else "%m/%d/%Y"
    for form in _ISO if suffix else (*_ISO, *(slashed + clock for clock in _CLOCKS)):
        try:
            datetime.strptime(sample, form)
        except ValueError:
            continue
        read = texts.with_columns(wall=text.str.strptime(WALL, form, strict=False, cache=False), offset=offset)
        # %Y takes a year of two digits, or five, as it stands.
        sound = read["wall"].is_between(datetime(1000, 1, 1), datetime(9999, 12, 31))
        sound = sound & read["offset"].is_not_null() if suffix else sound
        return read if sound.all() else read.with_columns(wall=pl.when(sound).then("wall"))
    return texts.with_columns(wall=pl.lit(None, WALL), offset=pl.lit(None, pl.Int64))


def _serial(days: float) -> Stamp | None:
    inside = any(first <= days < last for first, last in _SERIALS)
    # A serial saved with five decimals is up to half a second off.
    return (_EXCEL_EPOCH + timedelta(seconds=round(days * 86_400)), None) if inside else None


def _year(digits: str) -> int:
    return int(digits) + (0 if len(digits) == 4 else 2000 if int(digits) < 50 else 1900)


def _day(found: re.Match[str], day_first: bool) -> datetime:
    if found["compact"]:
        return datetime.strptime(found["compact"], "%Y%m%d")
    first, second, third = re.findall(r"\d+|[a-z]+", found["iso"] or found["numeric"] or found["named"])
    if found["iso"]:
        return datetime(int(first), int(second), int(third))
    if found["named"]:
        month, day = (first, second) if first.isalpha() else (second, first)
        return datetime(_year(third), MONTHS[month], int(day))
    month, day = (second, first) if day_first or found["mark"] == "." else (first, second)
    return datetime(_year(third), int(month), int(day))


def _clock(found: re.Match[str]) -> timedelta:
    hour, minute = int(found["hour"] or 0), int(found["minute"] or 0)
    second = float((found["second"] or "0").replace(",", "."))
    if minute > 59 or second >= 60 or (hour, minute, second) > (24, 0, 0) or (found["half"] and hour > 12):
        raise ValueError("no such time of day")
    if found["half"]:
        hour = hour % 12 + (12 if found["half"] == "p" else 0)
    return timedelta(hours=hour, minutes=minute, seconds=second)


def _offset(found: re.Match[str]) -> int | None:
    if found["sign"]:
        return int(f"{found['sign']}1") * (int(found["hours"]) * 60 + int(found["minutes"] or 0))
    return _ZONES.get(found["zone"])
