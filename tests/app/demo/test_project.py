"""The synthetic project as files: complete, repeatable, and able to grow."""

import tomllib

import polars as pl
import pytest

from firmcap.pipeline.app.demo import Plan, write_demo
from firmcap.pipeline.app.demo.fleet import make_fleet
from firmcap.pipeline.app.demo.outage_reports import outage_reports
from firmcap.pipeline.app.demo.world import World
from firmcap.schemas.feeds import FEEDS
from firmcap.schemas.table import shape

pytestmark = pytest.mark.xdist_group("demo-written")


def contents(folder):
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_the_same_seed_gives_the_same_bytes(written_demo, tmp_path):
    write_demo(tmp_path)
    first, second = contents(written_demo), contents(tmp_path)
    assert first.keys() == second.keys()
    assert [name for name in first if first[name] != second[name]] == []


def test_another_seed_gives_other_outages():
    assert not outage_reports(World(Plan(seed=1)).outages).equals(outage_reports(World(Plan()).outages))


@pytest.mark.parametrize("name", FEEDS)
def test_every_feed_has_rows(feed, name):
    assert len(feed(name)) > 0


def test_it_says_that_it_is_synthetic(written_demo):
    assert tomllib.loads((written_demo / "firmcap.toml").read_text())["labels"] == {"synthetic": True}
    assert "synthetic" in (written_demo / "README.md").read_text()


def test_a_fleet_of_1500_has_500_meters_and_the_size_of_the_iso():
    fleet = make_fleet(Plan(resources=1500))
    assert len({plant.resource_id for plant in fleet}) == 1500
    assert sum(plant.meter_minutes is not None for plant in fleet) == 500
    assert sum(plant.pmax_mw for plant in fleet) == pytest.approx(80_000, rel=0.05)


def test_a_fleet_too_small_for_every_method_is_refused():
    with pytest.raises(ValueError, match="at least 45"):
        make_fleet(Plan(resources=44))


@pytest.mark.parametrize("name", ["outages", "showings", "meter", "bids", "dispatches", "adjustments", "corrections"])
def test_records_name_known_resources(feed, name):
    assert feed(name).filter(~pl.col("resource_id").is_in(feed("resources")["resource_id"].to_list())).is_empty()


def test_every_column_of_resources_has_a_value(feed):
    filled = {column.name for column in feed("resources") if column.is_not_null().any()}
    assert filled == set(shape(FEEDS["resources"]).dtypes) - {"fuel_known", "fuel_source", "source_file", "source_line"}
