"""Columns and titles that are not read, though they change the meaning of a column that is."""

import re
from collections.abc import Iterator

from firmcap.pipeline.core.clock.stamps import stamp, time_of_day
from firmcap.pipeline.ingest.readers.chunk import SAYS_UTC, FileContext
from firmcap.pipeline.ingest.readers.headers import Header, fold
from firmcap.pipeline.ingest.readers.layouts.split_times import has_only_dates
from firmcap.pipeline.ingest.readers.problems import quote
from firmcap.schemas.feeds.codes import VOID_STATUSES

_TIMES = ("start", "end", "submitted_at", "interval_start", "interval_end")
_VOID = (*VOID_STATUSES, "canceled")
_NO_ZONE = "is not read, so times are taken as Pacific. Set the file's time_zone in firmcap.toml."
_NO_UNIT = "is not read, so values are taken in their columns' MW or MWh. Set the file's unit in firmcap.toml."
# Not that of a price or a threshold: $/kW-month, over 500 kW.
_TITLE_UNIT = re.compile(r"(?<![/\d])(?<![/\d] )(?<![Pp]er )\b[kKG]Wh?\b")
_OTHER_ZONE = re.compile(r"(?i)(etc/)?(utc|gmt)|[ecm][sdp]t|(us|america)/(?!pacific|los_angeles)\w+")


def warn_of_unread_columns(header: Header, context: FileContext) -> None:
    for place, title in enumerate(header.row[1]):
        if place not in header.places.values() and header.sample(place):
            for text in _doubts(header, place, context):
                context.problems.warn(header.grid.name, f"a column of {text}", quote(title))
    for title in header.titles:
        # A zone after a clock time tells when the file was made.
        says_utc = re.search(r"\b(UTC|GMT)\b(?! ?[-+−]\d)", title) and not re.search(r"\d:\d\d", title)
        if says_utc and _has_bare_times(header, context):
            context.problems.warn(header.grid.name, f"a title that names a zone {_NO_ZONE}", quote(title))
        if any(_is_other_unit(unit, header, context) for unit in _TITLE_UNIT.findall(title)):
            context.problems.warn(header.grid.name, f"a title that names a unit {_NO_UNIT}", quote(title))


def _has_bare_times(header: Header, context: FileContext) -> bool:
    """Whether a file has times that are taken as Pacific for want of any word on their zone."""
    places = [at for name, at in header.places.items() if name.split()[0] in (*_TIMES, "trade_date")]
    texts = (text for at in places for text in header.sample(at))
    is_bare = any(found[1] is None for found in filter(None, map(stamp, texts)))
    return is_bare and not (context.settings.time_zone or any(SAYS_UTC.search(header.row[1][at]) for at in places))


def _is_other_unit(text: str, header: Header, context: FileContext) -> bool:
    units = {name.split("_")[-1] for name in header.places} & {"mw", "mwh"}
    return (
        bool(units and re.fullmatch("[kmg]wh?", fold(text))) and fold(text) not in units and not context.settings.unit
    )


def _doubts(header: Header, place: int, context: FileContext) -> Iterator[str]:
    places, title, sample = header.places, fold(header.row[1][place]), header.sample(place)
    times = {name: at for name, at in places.items() if name.split()[0] in _TIMES}
    is_hour = re.search("(^|start|end)(he|hr|hour(ending|beginning)?)$", title) and "".join(sample).isdigit()
    if "duration" not in title and (is_hour or all(":" in text and time_of_day(text) for text in sample)):
        unpaired = (times[name] for name in _TIMES[:3] if name in times and f"{name} time" not in times)
        if any(any(map(stamp, header.sample(at))) and has_only_dates(header, at) for at in unpaired):
            yield (
                "clock times is not read, so dates count from midnight. If it belongs to them, name it 'start time' "
                "or 'end time', and write its times like 17:00."
            )
    elif times and all(fold(text) in ("am", "pm") for text in sample):
        if not any(text.lower().endswith("m") for at in times.values() for text in header.sample(at)):
            yield "AM and PM is not read, so 5:00 is in the morning. Write each time in one cell, like 5:00 PM."
    elif all(map(_OTHER_ZONE.fullmatch, sample)):
        if _has_bare_times(header, context):
            yield f"zones {_NO_ZONE}"
    elif all(_is_other_unit(text, header, context) for text in sample):
        yield f"units {_NO_UNIT}"
    elif context.feed.name == "outages" and "status" not in places:
        cells = (cell for _, row in header.grid.top for cell in row[place : place + 1])
        if any(fold(cell) in _VOID for cell in cells):
            yield "statuses is not read, so cancelled outages take MW. Name it 'status'."
