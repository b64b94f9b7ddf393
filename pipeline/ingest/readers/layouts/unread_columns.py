"""Columns that are not read, though their first cells show that they change the meaning of one that is."""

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
_OTHER_ZONE = re.compile(r"(?i)(etc/)?(utc|gmt)|[ecm][sdp]t|(us|america)/(?!pacific|los_angeles)\w+")


def warn_of_unread_columns(header: Header, context: FileContext) -> None:
    for place, title in enumerate(header.row[1]):
        if place not in header.places.values() and header.sample(place):
            for text in _doubts(header, place, context):
                context.problems.warn(header.grid.name, f"a column of {text}", quote(title))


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
    elif all(map(_OTHER_ZONE.fullmatch, sample)) and not context.settings.time_zone:
        texts = (text for at in times.values() for text in header.sample(at))
        is_bare = any(found[1] is None for found in filter(None, map(stamp, texts)))
        if is_bare and not any(SAYS_UTC.search(header.row[1][at]) for at in times.values()):
            yield "zones is not read, so times are taken as Pacific. Set the file's time_zone in firmcap.toml."
    elif context.feed.name == "outages" and "status" not in places:
        cells = (cell for _, row in header.grid.top for cell in row[place : place + 1])
        if any(fold(cell) in _VOID for cell in cells):
            yield "statuses is not read, so cancelled outages take MW. Name it 'status'."
