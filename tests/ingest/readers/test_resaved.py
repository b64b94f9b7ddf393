"""The demo, saved again as people save files, gives the same tables.

The long series are cut to the days around the clock changes. FIRMCAP_RESAVE=all keeps every row, and tries
every feed in every way; otherwise each way is tried on the outages, the meters and a share of the others.
"""

import gzip
import os
from datetime import datetime
from functools import cache

import polars as pl
import polars.selectors as cs
import pytest
from polars.testing import assert_frame_equal

from firmcap.pipeline.app.demo import write_demo
from firmcap.pipeline.core.clock import PACIFIC
from firmcap.pipeline.core.store.built import StoredTables
from firmcap.schemas.feeds import FEEDS
from firmcap.schemas.table import shape
from tests.ingest.readers.kit import put, workbook, zipped
from tests.kit import Study

pytestmark = pytest.mark.slow

EVERYTHING = os.environ.get("FIRMCAP_RESAVE") == "all"
CODES = cs.by_name("fuel", "outage_type", "nature_of_work", "product", "field", "market", "kind", require_all=False)


def text(rows, **options):
    return rows.write_csv(**{"datetime_format": "%Y-%m-%dT%H:%M:%S%:z", "float_scientific": False, **options})


def on_the_wall(rows):
    return rows.with_columns(cs.datetime().dt.replace_time_zone(None))


def framed(rows):
    lines = [f",{line},," for line in text(rows).splitlines()]
    return "\n".join(["Synthetic export", "", lines[0], ",,,", *lines[1:], "", "Generated on 1/2/2025 by the desk"])


def shouted(rows):
    rows = rows.with_columns(
        CODES.str.replace_all("_", " ").str.to_titlecase(), cs.boolean().replace_strict({True: "Yes", False: "N"})
    )
    return text(rows.select(reversed(rows.columns)).rename(lambda name: f" {name.replace('_', ' ').upper()} "))


def with_24(rows):
    def written(name):
        before = (pl.col(name) - pl.duration(days=1)).dt.to_string("%m/%d/%Y 24:00")
        midnight = pl.col(name).dt.time() == datetime.min.time()
        return pl.when(midnight).then(before).otherwise(pl.col(name).dt.to_string("%m/%d/%Y %H:%M")).alias(name)

    return text(on_the_wall(rows).with_columns(map(written, rows.select(cs.datetime()).columns)))


def serials(rows):
    return text(on_the_wall(rows).with_columns((cs.temporal().dt.epoch("s") / 86_400 + 25_569).round(6)))


def grouped(rows, marks, **options):
    def written(number):
        return f"{number:,.6f}".translate(str.maketrans(",.", marks))

    return text(rows.with_columns(cs.float().map_elements(written, pl.String)), **options)


def on_a_later_sheet(rows):
    number = pl.col("^outage_id$").cast(pl.Int64)
    cells = on_the_wall(rows).with_columns(number).rows()
    return workbook(
        About=[["Synthetic data"]], Data=[["Title"], [], [None, *rows.columns], *([None, *row] for row in cells)]
    )


WAYS = {
    "tab": lambda rows: text(rows, separator="\t"),
    "semicolon and decimal comma": lambda rows: grouped(rows, ".,", separator=";"),
    "thousands": lambda rows: grouped(rows, ",."),
    "mark and CRLF": lambda rows: text(rows, line_terminator="\r\n", quote_style="always").encode("utf-8-sig"),
    "UTF-16": lambda rows: text(rows, separator="\t", line_terminator="\r\n").encode("utf-16"),
    "Windows-1252 and CR": lambda rows: text(rows.with_columns(où=pl.lit("café")), line_terminator="\r").encode(
        "cp1252"
    ),
    "titles, margins and a footer": framed,
    "case, spacing and order": shouted,
    "AM and PM": lambda rows: text(rows, datetime_format="%-m/%-d/%Y %-I:%M %p", date_format="%-m/%-d/%Y"),
    "24:00": with_24,
    "serials": serials,
    "workbook": on_a_later_sheet,
    "gzip in zip": lambda rows: zipped({"a.csv.gz": gzip.compress(text(rows).encode(), 1)}),
}
WITHOUT_OFFSETS = ("AM and PM", "24:00", "serials", "workbook")


def data_of(build, feed):
    record = build.get(feed)
    rows = StoredTables(build.store, {record.slot: record.id}).table(feed)
    return rows.drop("source_file", "source_line")


@pytest.fixture(scope="module")
def demo(tmp_path_factory):
    folder = tmp_path_factory.mktemp("demo")
    write_demo(folder)

    @cache
    def rows(feed):
        with Study(folder).build() as build:
            found = data_of(build, feed).with_columns(cs.datetime().dt.convert_time_zone(PACIFIC))
        if "interval_start" in found and found.height > 1000:
            day = pl.col("interval_start").dt.to_string("%F")
            found = found if EVERYTHING else found.filter(day.is_in(["2024-03-10", "2024-11-03", "2026-11-01"]))
            return found.sort(shape(FEEDS[feed]).key)
        return found if EVERYTHING else found.head(200)

    return rows


@pytest.mark.parametrize("way", WAYS)
def test_the_demo_saved_another_way_gives_the_same_tables(demo, study, way):
    feeds = FEEDS if EVERYTHING else {"outages", "meter", *list(FEEDS)[list(WAYS).index(way) % 4 :: 4]}
    with study.build() as build:
        for feed in feeds:
            rows = demo(feed)
            if way in WITHOUT_OFFSETS and feed in ("outages", "transmission_cuts", "dynamic_limits"):
                # A lone time in the second pass of the autumn hour cannot be written without its offset.
                again = cs.datetime().dt.replace_time_zone(PACIFIC, ambiguous="earliest") != cs.datetime()
                rows = rows.filter(~pl.any_horizontal(again).fill_null(False))
            put(study, feed, "saved", WAYS[way](rows))
            for ignored in ("~$saved.xlsx", ".DS_Store"):
                put(study, feed, ignored, b"\0\1")
            expected = rows.with_columns(cs.datetime().dt.convert_time_zone("UTC"))
            assert_frame_equal(data_of(build, feed), expected, check_row_order=False, rel_tol=0, abs_tol=1e-6)
