"""A step reads what it declares, and a stored result holds until something under it changes."""

import duckdb
import pytest

from firmcap.pipeline.core import code
from firmcap.pipeline.core.context import StepContext
from firmcap.pipeline.core.database import Sql, connect
from firmcap.pipeline.core.freshness import settings_of, staleness
from firmcap.pipeline.core.graph import finish
from firmcap.pipeline.core.steps import steps


@pytest.fixture
def two_plants(study):
    study.settings("[ucap]\nenabled = false\nfirst_assessment_year = 2022")
    return study.feed("resources", "resource_id,fuel,pmax_mw\nA,gas,100\nB,gas,50")


def finished(study, *settings):
    with study.build(2026, *settings) as build:
        snapshot, records = finish(build, "nqc")
        build.store.commit(records, snapshot)
        return snapshot


def test_a_steps_sql_sees_its_inputs_in_a_comma_join_and_nothing_else(two_plants):
    with two_plants.build() as build:
        inputs = [build.get("resource_months", 2026), build.get("counting_methods", 2026)]
        context = StepContext(build, steps()["nqc_list"], 2026, inputs)
        assert context.sql("select count(*) from resource_months, counting_methods").fetchall() == [(24 * 24,)]
        with pytest.raises(duckdb.CatalogException):
            context.sql("from resources")
        with pytest.raises(KeyError, match="does not declare resources"):
            context.records("resources")


def test_a_step_starts_no_other(two_plants):
    with two_plants.build() as build:
        StepContext(build, steps()["nqc_list"], 2026).sql("from qualifying_capacity").fetchall()
        assert build.computed == {}


def test_each_view_keeps_its_own_values():
    sql = Sql(connect(threads=1), lambda _: None)
    sql.alias("one", "select $x as x", x=1)
    sql.alias("two", "select $x as x", x=2)
    assert sql.sql("select one.x, two.x from one, two").fetchall() == [(1, 2)]


@pytest.mark.parametrize(
    "setting",
    [
        "cushion.reserve_share_of_load=false",
        'ucap.enabled={value=false, source="Staff memo: page 3"}',
        'qc.meter_years={value=2, source="a test"}',
    ],
)
def test_a_build_under_a_flag_is_fresh_and_its_flag_can_be_replayed(two_plants, setting):
    snapshot = finished(two_plants, setting)
    assert not staleness(two_plants.layout, snapshot)
    assert finished(two_plants, *settings_of(snapshot)) == snapshot


def test_staleness_names_the_file_and_the_tables_that_rest_on_it(two_plants):
    snapshot = finished(two_plants)
    two_plants.feed("adjustments", "year,resource_id,field,value,reason\n2026,A,nqc_mw,90,agreed")
    stale = staleness(two_plants.layout, snapshot)
    assert stale.files == ["inputs/adjustments/data.csv"]
    assert {"adjustments", "nqc_list"} <= set(stale.tables) and "resources" not in stale.tables


def test_prose_is_no_part_of_the_code():
    plain = 'def f():\n    return "a # b"\n'
    worded = (
        '"""Module."""\n\n\ndef f():\n    """Says more.\n\n    Much more."""\n    # why\n    return "a # b"  # so\n'
    )
    assert code.strip_prose(worded, ".py") == code.strip_prose(plain, ".py") == plain
    query = 'def f():\n    q = """select 1\n\n    # kept"""\n'
    assert code.strip_prose(query, ".py") == query
    assert code.strip_prose("-- what\nselect '--' -- why\n", ".sql") == "select '--'\n"


@pytest.mark.parametrize("library", ["duckdb", "polars", "tzdata", "holidays"])
def test_another_version_of_a_library_is_other_code(monkeypatch, library):
    before, installed = code.code_hash(), code.version
    monkeypatch.setattr(code, "version", lambda name: "0.0" if name == library else installed(name))
    assert code.code_hash.__wrapped__() != before


def test_other_time_zone_data_is_other_code(monkeypatch, tmp_path):
    before = code.code_hash()
    (tmp_path / "tzdata.zi").write_text("# version 2099a")
    monkeypatch.setattr(code.zoneinfo, "TZPATH", (str(tmp_path),))
    assert code.code_hash.__wrapped__() != before
