"""Rows with the same key, within a file and between files, and the length of an interval."""

from datetime import timedelta

import polars as pl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from firmcap.pipeline.ingest.readers import fast_parquet
from tests.ingest.readers.kit import refusal, utc
from tests.kit import Study

JUNE = utc(2024, 6, 1, 7)


def meter(minutes, mwh=1.0, resource="A"):
    starts = [JUNE + timedelta(minutes=n) for n in minutes]
    return pl.DataFrame({"interval_start": starts}).with_columns(resource_id=pl.lit(resource), mwh=mwh)


@pytest.fixture(params=["csv", "parquet"])
def kind(request, monkeypatch):
    monkeypatch.setattr(fast_parquet, "LEAST_ROWS", 1)
    return request.param


def test_identical_rows_collapse(study, kind):
    study.feed("meter", meter([0, 60, 60, 120]), f"a.{kind}")
    assert study.table("meter")["source_line"].to_list() == [2, 3, 5]
    assert "(1 left out: line 4 repeats 3): identical rows are counted once" in study.warnings[0]


def test_conflicting_rows_are_refused_with_both_lines(study, kind):
    study.feed("meter", pl.concat([meter([0, 60, 120]), meter([60], 2.0)]), f"a.{kind}")
    assert (
        f"a.{kind}, line 3 and line 5, column mwh: '1.0' and '2.0' conflict for resource_id A, "
        "interval_start 2024-06-01 01:00-07:00"
    ) in refusal(study, "meter")


def test_a_small_correction_wins_and_keeps_the_length_of_the_intervals(study, kind):
    study.feed("meter", meter(range(0, 120, 15)), f"a.{kind}").feed("meter", meter([60], 9.0), f"b.{kind}")
    rows = study.table("meter").sort("interval_start")
    assert rows["mwh"].to_list() == [1, 1, 1, 1, 9, 1, 1, 1]
    assert set(rows["interval_minutes"]) == {15}
    [warning] = study.warnings
    assert f"a.{kind} (inputs/meter/b.{kind} wins 1 row and changes 1: line 6, 'A', mwh 1 to 9): " in warning


def test_an_hour_is_never_made_of_two_spacings(study, kind):
    study.feed("meter", meter(range(0, 180, 15)), f"a.{kind}").feed("meter", meter([60, 120], 9.0), f"b.{kind}")
    rows = study.table("meter").sort("interval_start")
    assert rows.select("mwh", "interval_minutes").rows() == [(1, 15)] * 4 + [(9, 60)] * 2


def test_each_resource_has_its_own_spacing_and_a_blank_is_a_gap(study, kind):
    blank = meter([10]).with_columns(mwh=pl.lit(None, pl.Float64))
    rows = pl.concat([meter([0, 5]), blank, meter([15]), meter([0, 60], resource="B's")])
    found = study.feed("meter", rows, f"a.{kind}").table("meter").sort("source_line")
    assert found.select("source_line", "interval_minutes").rows() == [(2, 5), (3, 5), (5, 5), (6, 60), (7, 60)]


def test_a_spacing_that_changes_is_not_guessed(study, kind):
    study.feed("meter", meter([*range(0, 1440, 15), *range(1440, 2880, 5)]), f"a.{kind}")
    assert "many rows of A are 15 minutes apart, but others fit only intervals of 5" in refusal(study, "meter")


def test_load_wind_and_solar_come_from_separate_files(study):
    study.feed("system_load", "interval_start,load_mw\n2024-06-01 00:00,100\n2024-06-01 01:00,110", "a.csv")
    study.feed("system_load", "interval_start,load_mw,wind,solar\n2024-06-01 00:00,,7,-1", "b.csv")
    rows = study.table("system_load").sort("interval_start").select("load_mw", "wind_mw", "solar_mw", "source_file")
    assert rows.rows() == [(100, 7, -1, "inputs/system_load/a.csv"), (110, None, None, "inputs/system_load/a.csv")]
    assert study.warnings == []


def test_a_resource_has_one_adjusted_value_but_many_exempt_outages(study):
    header = "year,resource_id,field,value,reason\n"
    study.feed("adjustments", header + "2026,A,qc_mw,5,x\n2026,A,exempt_outage,1,x\n2026,A,exempt_outage,2,x", "a.csv")
    study.feed("adjustments", header + '2026,A,qc_mw,"1,200",x', "b.csv")
    assert sorted(study.table("adjustments")["value"]) == ["1", "1200.0", "2"]


@settings(max_examples=5)
@given(
    st.lists(
        st.lists(st.tuples(st.sampled_from("AB"), st.integers(0, 9)), min_size=1, unique=True), min_size=2, max_size=4
    )
)
def test_the_later_path_wins_each_key(tmp_path_factory, kind, files):
    study, expected = Study(tmp_path_factory.mktemp("keys")), {}
    for nth, keys in enumerate(files):
        rows = [(lse, JUNE + timedelta(hours=hour), float(nth)) for lse, hour in keys]
        study.feed("lse_load", pl.DataFrame(rows, ["lse", "interval_start", "load_mw"], orient="row"), f"{nth}.{kind}")
        expected |= {row[:2]: row for row in rows}
    with study.build() as build:
        assert build.get("lse_load").rows == len(expected)
    assert sorted(study.table("lse_load").select("lse", "interval_start", "load_mw").rows()) == sorted(
        expected.values()
    )
