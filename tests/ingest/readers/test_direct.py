"""A large, well-typed Parquet file is stored as it is, and gives what the long way gives."""

import hashlib
import math

import polars as pl
import pytest

from firmcap.pipeline.core.database import connect
from firmcap.pipeline.ingest.readers import fast_parquet
from tests.ingest.readers.kit import refusal, utc
from tests.kit import Study

HOURS = pl.datetime_range(utc(2024, 6, 1), utc(2024, 6, 30), "1h", eager=True).to_frame("interval_start")
BIDS = (
    pl.DataFrame({"resource_id": ["A", "B"]})
    .join(pl.DataFrame({"market": ["day_ahead", None]}), how="cross")
    .join(HOURS, how="cross")
    .with_columns(bid_mw=pl.int_range(pl.len()) + 0.5, economic_mw=0.25)
)
start = pl.col("interval_start")


@pytest.fixture(autouse=True)
def small_files_too(monkeypatch):
    monkeypatch.setattr(fast_parquet, "LEAST_ROWS", 1)
    monkeypatch.setattr(fast_parquet, "_BATCH_ROWS", 1000)


@pytest.mark.parametrize(
    ("rows", "as_it_is"),
    [
        (BIDS, True),
        (BIDS.reverse(), True),
        (BIDS.sort("interval_start"), True),
        (BIDS.rename({"resource_id": "Resource ID"}).drop("economic_mw").with_columns(note=1), True),
        (BIDS.with_columns(start.dt.convert_time_zone("America/Los_Angeles").dt.cast_time_unit("ns")), True),
        (BIDS.cast({"resource_id": pl.Categorical, "bid_mw": pl.Float32}), True),
        (BIDS.sample(fraction=1, shuffle=True, seed=1), False),
        (BIDS.with_columns(pl.col("market").str.to_uppercase()), False),
        (BIDS.with_columns(pl.col("resource_id") + " "), False),
        (BIDS.with_columns(start.dt.replace_time_zone(None)), False),
        (BIDS.with_columns(economic_mw=math.nan), False),
    ],
)
def test_both_ways_give_one_table(tmp_path, monkeypatch, rows, as_it_is):
    short, long = (Study(tmp_path / name).feed("bids", rows, "a.parquet") for name in ("short", "long"))
    with short.build() as build:
        (part,) = build.get("bids").parts
    sha256 = hashlib.sha256((short.folder / "inputs/bids/a.parquet").read_bytes()).hexdigest()
    assert (part.object == sha256) is as_it_is
    monkeypatch.setattr(fast_parquet, "LEAST_ROWS", math.inf)
    assert short.table("bids").sort("source_line").equals(long.table("bids").sort("source_line"))


def test_files_share_a_scan_only_if_their_types_agree_and_keep_their_own_names_and_lines(study):
    given = {"1.parquet": 7, "2 Jo's ''.parquet": 0.5, "3.parquet": 8, "4 /* schema 0 */a.parquet": 1.5}
    for name, mw in given.items():
        study.feed("bids", HOURS.head(2).with_columns(resource_id=pl.lit(name[0]), bid_mw=mw), name)
    rows = study.table("bids").select("resource_id", "source_file", "source_line", "bid_mw").sort(pl.all()).rows()
    assert rows == [(name[0], f"inputs/bids/{name}", line, mw) for name, mw in given.items() for line in (2, 3)]
    with study.build() as build:
        assert build.store.rows(build.make("bids")).count("read_parquet") == 2
        # A filter that passes over a file must not shift the names of the others.
        third = f"select distinct resource_id, source_file from ({build.store.rows(build.make('bids'))}) where "
    for where in ("resource_id = '3'", "source_file = 'inputs/bids/3.parquet'"):
        assert connect().sql(third + where).fetchall() == [("3", "inputs/bids/3.parquet")]


@pytest.mark.parametrize(
    ("column", "value", "said"),
    [
        ("bid_mw", -1.0, "must be at least 0"),
        ("bid_mw", math.inf, "is infinite"),
        ("bid_mw", math.nan, "gives no value"),
        ("bid_mw", None, "gives no value"),
        ("resource_id", None, "gives no value"),
        ("economic_mw", 1e6, "is above bid_mw"),
        ("interval_start", utc(2024, 6, 30, 1, 0, 30), "is not on a whole minute"),
        ("interval_start", utc(2224, 6, 30), "is outside the years"),
    ],
)
def test_one_bad_value_in_the_last_row_is_found(study, column, value, said):
    last = pl.int_range(pl.len()) == pl.len() - 1
    rows = BIDS.with_columns(pl.when(last).then(pl.lit(value)).otherwise(column).alias(column))
    message = refusal(study.feed("bids", rows, "a.parquet"), "bids")
    assert f"a.parquet, line {BIDS.height + 1}, column {column}" in message
    assert said in message
