"""A change rebuilds what depends on it, and nothing else."""

import shutil
from functools import partial

import pytest

from tests.methods.ucap.conftest import Evenings


def computed(study, *settings, year=2026):
    with study.build(year, *settings) as build:
        build.make("nqc_list")
        return {place.split("/")[0] for place in build.computed}


@pytest.fixture(scope="module")
def first_build(shared_evenings):
    evenings = shared_evenings()
    evenings.fleet("resource_id,fuel,pmax_mw\nA,gas,100")
    evenings.outages("1,A,forced,ICCP,2024-05-01 00:00,2024-11-01 00:00,50,")
    assert "outages" in computed(evenings.study)
    return evenings.study.folder


@pytest.fixture
def evenings(study, first_build):
    evenings = Evenings(study)
    shutil.copytree(first_build, study.folder, dirs_exist_ok=True)
    return evenings


@pytest.fixture
def rebuilt(evenings):
    """The tables that a build of the list has to compute, after a first build."""
    return partial(computed, evenings.study)


def test_nothing_changed(rebuilt, evenings):
    (evenings.study.folder / "inputs/outages/data.csv").touch()
    assert rebuilt("engine.threads=1") == set()


def test_a_changed_weight_leaves_the_seasons_alone(rebuilt):
    assert rebuilt("ucap.new_resource_weights=[[0.6, 0.4], [0.5, 0.5]]") <= {
        "availability_terms", "availability_factors", "pool_terms", "nqc_list",
    }  # fmt: skip
    assert rebuilt() == set()


def test_another_list_shares_the_assessment_year(rebuilt):
    assert not rebuilt("ucap.lag_years=3", year=2027) & {"outages", "supply_cushion", "seasonal_availability"}


def test_a_removed_file_takes_its_rows_with_it(rebuilt, evenings):
    rows = "outage_id,resource_id,outage_type,nature_of_work,start,end,curtailment_mw\n2,A,forced,ICCP,2024-05-01,,50"
    evenings.feed("outages", rows, "more.csv")
    assert "system_load" not in rebuilt()
    assert evenings.august() == pytest.approx({"A": 30})
    (evenings.study.folder / "inputs/outages/more.csv").unlink()
    assert evenings.august() == pytest.approx({"A": 65})


def test_a_damaged_cache_of_hashes_costs_only_the_hashing(rebuilt, evenings):
    cache = evenings.study.folder / "store/hashes/outages.json"
    cache.parent.mkdir(exist_ok=True)
    cache.write_text('{"inputs/outa')
    assert rebuilt() == set()


def test_a_dated_rule_does_not_reach_a_list_that_shares_the_assessment_year(rebuilt, evenings):
    with (evenings.study.folder / "firmcap.toml").open("a") as settings:
        settings.write('\n[from.2027.ucap]\nexcluded_natures = ["ICCP"]\n')
    assert evenings.table("nqc_list", 2027, "ucap.lag_years=3").filter(month=8)["nqc_mw"].item() == 100
    assert evenings.august() == pytest.approx({"A": 65})
