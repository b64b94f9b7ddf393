"""Downloading the ISO's public files into a project's inputs."""

from contextlib import closing
from datetime import date, datetime, timedelta
from zoneinfo import ZoneInfo

from firmcap.pipeline.core.clock import PACIFIC
from firmcap.pipeline.core.errors import FirmcapError
from firmcap.pipeline.core.layout import Layout
from firmcap.pipeline.ingest.fetch import load, outages
from firmcap.pipeline.ingest.fetch.client import Client
from firmcap.pipeline.ingest.fetch.download import Download

SOURCES = {"outages": outages, "load": load}


def fetch(
    layout: Layout, what: str, first: date, last: date, base_url: str | None = None, pause: float | None = None
) -> Download:
    """Downloads what the project lacks of "outages" or "load" for the days `first` to `last`.

    `base_url` stands in for the ISO's host, and `pause` for the seconds that it wants between requests.
    """
    source, today = SOURCES[what], datetime.now(ZoneInfo(PACIFIC)).date()
    if first > last:
        raise FirmcapError(f"The first day, {first}, is after the last, {last}. Swap them.")
    download, begins = Download(layout.inputs / source.FEED), source.FIRST_DAY
    if first < begins:
        download.miss(first, min(last, begins - timedelta(days=1)), f"the ISO's series begins on {begins}")
    if last >= today:
        download.miss(max(first, today), last, "a day is published after it ends")
    start, end = max(first, begins), min(last, today - timedelta(days=1))
    days = [start + timedelta(days=offset) for offset in range((end - start).days + 1)]
    with closing(Client(base_url or source.HOST, source.PAUSE_SECONDS if pause is None else pause)) as client:
        source.fetch_days(client, days, download)
    return download
