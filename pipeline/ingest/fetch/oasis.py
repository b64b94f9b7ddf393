"""Queries to OASIS, the ISO's market data service. It answers with a zip, and with the status 200 even for an error."""

import re
from collections.abc import Iterator
from datetime import date, timedelta
from urllib.parse import urlencode

import polars as pl

from firmcap.pipeline.core.clock.calendar import day_start
from firmcap.pipeline.ingest.fetch.client import NoData, Unavailable, unzip

_CSV_FORMAT = 6


class RangeTooLong(NoData):
    """OASIS would answer for fewer days."""


# By the OASIS interface specification 5.1.8: a time-out, a system error, a refused connection, and too many days.
_ERRORS = {"1003": Unavailable, "1010": Unavailable, "1012": Unavailable, "1004": RangeTooLong}


def address(report: str, first: date, last: date, **options: object) -> str:
    """The path that asks for the Pacific days `first` to `last` of a report."""
    start, end = (f"{day_start(day):%Y%m%dT%H:%M}-0000" for day in (first, last + timedelta(days=1)))
    query = {"queryname": report, "startdatetime": start, "enddatetime": end, **options, "resultformat": _CSV_FORMAT}
    return f"oasisapi/SingleZip?{urlencode(query, safe=':')}"


def tables(report: str, body: bytes, columns: set[str]) -> Iterator[pl.DataFrame]:
    """The CSV files of an answer, as text. Each must have `columns`."""
    for name, data in unzip(body).items():
        if not name.lower().endswith(".csv"):
            raise _error(data.decode(errors="replace"))
        try:
            rows = pl.read_csv(data, infer_schema=False, encoding="utf8-lossy")
        except pl.exceptions.PolarsError:
            rows = pl.DataFrame()
        if not columns <= set(rows.columns):
            raise NoData(f"the answer is not laid out as {report}")
        yield rows


def _error(xml: str) -> Exception:
    fields = {name: text.strip() for name, text in re.findall(r"ERR_(CODE|DESC)>([^<]{1,200})</", xml)}
    if not fields:
        return NoData("the zip holds no CSV file")
    code = fields.get("CODE", "")
    return _ERRORS.get(code, NoData)(f"OASIS error {code}, {fields.get('DESC', '')!r}")
