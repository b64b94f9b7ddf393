"""Downloading the ISO's public files into a project's inputs."""

from datetime import date, datetime, timedelta
from zoneinfo import ZoneInfo

from firmcap.pipeline.core.clock import PACIFIC
from firmcap.pipeline.core.errors import FirmcapError
from firmcap.pipeline.core.layout import Layout
from firmcap.pipeline.ingest.fetch import load, outages
from firmcap.pipeline.ingest.fetch.client import Client
from firmcap.pipeline.ingest.fetch.outcome import Outcome

SOURCES = {"outages": outages.SOURCE, "load": load.SOURCE}


def fetch(
    layout: Layout,
    what: str,
    first: date,
    last: date,
    base_url: str | None = None,
    pause: float | None = None,
) -> Outcome:
    """Downloads what the project lacks of "outages" or "load" for the days `first` to `last`.

    `base_url` stands in for the ISO's host, and `pause` for the seconds that it wants between requests.
    """
    source, today = SOURCES[what], datetime.now(ZoneInfo(PACIFIC)).date()
    if first > last:
        raise FirmcapError(f"The first day, {first}, is after the last, {last}. Swap them.")
    outcome = Outcome()
    if first < source.first_day:
        before = min(last, source.first_day - timedelta(days=1))
        outcome.miss(first, before, f"the ISO's series begins on {source.first_day}")
    if last >= today:
        outcome.miss(max(first, today), last, "a day is published after it ends")
    start, end = max(first, source.first_day), min(last, today - timedelta(days=1))
    days = [start + timedelta(days=offset) for offset in range((end - start).days + 1)]
    with Client(base_url or source.host, source.pause if pause is None else pause) as client:
        source.download(client, layout.inputs / source.feed, days, outcome)
    return outcome
