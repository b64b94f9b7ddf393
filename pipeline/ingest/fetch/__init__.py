"""Downloading the ISO's public files into a project's inputs."""

from contextlib import closing
from datetime import date, datetime, timedelta
from zoneinfo import ZoneInfo

from firmcap.pipeline.core.clock import PACIFIC
from firmcap.pipeline.core.errors import FirmcapError
from firmcap.pipeline.core.layout import Layout
from firmcap.pipeline.ingest.fetch import load, outages, resources
from firmcap.pipeline.ingest.fetch.client import Client
from firmcap.pipeline.ingest.fetch.download import Download

# What the ISO publishes day by day.
SOURCES = {"outages": outages, "load": load}
# The ISO's site and OASIS, each with the seconds to leave between two requests.
_HOSTS = {"https://www.caiso.com": 0.5, "https://oasis.caiso.com": 5}


def yesterday() -> date:
    """The last Pacific day that is over."""
    return datetime.now(ZoneInfo(PACIFIC)).date() - timedelta(days=1)


def fetch(
    layout: Layout, what: str, first: date, last: date, base_url: str | None = None, pause: float | None = None
) -> Download:
    """Downloads what the project lacks of "outages", "load" or "resources" for the days `first` to `last`.

    `base_url` stands in for both of the ISO's hosts, and `pause` for the seconds that they want between requests.
    """
    if first > last:
        raise FirmcapError(f"The first day, {first}, is after the last, {last}. Swap them.")
    newest, source = yesterday(), {**SOURCES, "resources": resources}[what]
    site, oasis = (Client(base_url or host, usual if pause is None else pause) for host, usual in _HOSTS.items())
    download = Download(layout.inputs / source.FEED, site, oasis)
    with closing(site), closing(oasis):
        if source is resources:
            resources.fetch_list(min(max(last, load.FIRST_DAY), newest), newest, download)
        else:
            source.fetch_days(_published_days(first, last, source.FIRST_DAY, newest, download), download)
    return download


def _published_days(first: date, last: date, begins: date, newest: date, download: Download) -> list[date]:
    """The days of a range that a series can have. The others are noted as missed."""
    day = timedelta(days=1)
    if first < begins:
        download.miss(first, min(last, begins - day), f"the ISO's series begins on {begins}")
    if last > newest:
        download.miss(max(first, newest + day), last, "a day is published after it ends")
    start = max(first, begins)
    return [start + offset * day for offset in range((min(last, newest) - start).days + 1)]
