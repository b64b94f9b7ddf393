"""Feeds held against the fleet: kW sent as MW, and rows that are there twice under different keys."""

import shutil

import polars as pl
import pytest

from firmcap.pipeline.app.check import inspect
from firmcap.pipeline.core.errors import FirmcapError
from tests.kit import Study
from tests.methods.qc.cases import warned
from tests.methods.ucap.conftest import Evenings, hourly_load, warm_evenings

FLEET = """
    resource_id,fuel,pmax_mw,scheduling_coordinator,provider,local_area
    GAS,gas,100,,,Bay Area
    DAM,hydro,100,,,
    MIX,hybrid,100,,,
    TIE,import,100,SC,,
    HOMES,demand_response,100,,P,
"""
AT = "2024-08-01 18:00"
# Feed: (the column in MW, its file with a gap for that value)
ROWS = {
    "outages": (
        "curtailment_mw",
        "outage_id,resource_id,outage_type,nature_of_work,start,end,curtailment_mw\n"
        f"1,GAS,forced,PLANT_TROUBLE,{AT},2024-08-02,{{}}",
    ),
    "showings": ("shown_mw", "resource_id,start_date,end_date,shown_mw\nGAS,2020-01-01,2030-01-01,{}"),
    "declared_qc": ("qc_mw", "resource_id,year,month,qc_mw\nGAS,2021,8,{}"),
    "bids": ("bid_mw", f"resource_id,interval_start,bid_mw\nDAM,{AT},{{}}"),
    "dynamic_limits": ("limit_mw", f"resource_id,interval_start,limit_mw,interval_minutes\nMIX,{AT},{{}},60"),
    "dispatches": ("delivered_mw", f"resource_id,interval_start,dispatched_mw,delivered_mw\nHOMES,{AT},50,{{}}"),
    "transmission_cuts": ("cut_mw", f"resource_id,start,end,cut_mw,firm\nTIE,{AT},2024-08-02,{{}},no"),
}


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    evenings = warm_evenings(study := Study(tmp_path_factory.mktemp("matching")), tmp_path_factory)
    evenings.fleet(FLEET)
    for feed, (_, rows) in ROWS.items():
        study.feed(feed, rows.format(40), "more.csv")
    (study.folder / "inputs/showings/more.csv").unlink()
    evenings.august()
    return study.folder


@pytest.fixture
def fleet(study, built):
    evenings = Evenings(study)
    shutil.copytree(built, study.folder, dirs_exist_ok=True)
    return evenings


def in_kilowatts(study, feed):
    """Spoils a feed, and gives what must be said of it."""
    column, rows = ROWS[feed]
    study.feed(feed, rows.format(40_000), "more.csv")
    return f"inputs/{feed}/more.csv, line 2, column {column}: 40000 is 400 times the Pmax"


@pytest.mark.parametrize("feed", ROWS)
def test_kilowatts_are_refused_by_the_build(fleet, study, feed):
    with pytest.raises(FirmcapError, match=f'{in_kilowatts(study, feed)}.*unit = "kW"'):
        fleet.august()


def test_kilowatts_are_refused_by_check(fleet, study):
    said = [in_kilowatts(study, feed) for feed in ROWS]
    with study.build() as build:
        assert sorted(problem.partition(" of ")[0] for problem in inspect(build).problems) == sorted(said)


def test_the_remedy_works(fleet, study):
    before = fleet.august()
    for feed in ("outages", "transmission_cuts"):
        study.feed(feed, ROWS[feed][1].format(40_000), "more.csv")
    assert fleet.august("inputs.max_pmax_ratio=500") != before
    assert warned(study, "400 times the Pmax of GAS")
    in_kw = '[{path = "outages/more.csv", unit = "kW"}, {path = "transmission_cuts", unit = "kW"}]'
    assert fleet.august(f"inputs.files={in_kw}") == pytest.approx(before)
    assert not warned(study, "times the Pmax")


def test_load_impacts_in_kilowatts_are_refused_and_large_ones_are_named(study):
    def program(mw):
        hours = "".join(f"HOMES,2026,8,{hour},{mw}\n" for hour in range(14, 19))
        study.feed("load_impacts", f"resource_id,year,month,hour_ending,impact_mw\n{hours}")
        return study.table("qualifying_capacity")

    study.settings('extends = "cpuc-qc-2010"')
    study.feed("resources", "resource_id,fuel,pmax_mw,service_area\nHOMES,demand_response,20,North")
    study.feed("loss_factors", "service_area,distribution_loss_rate\nNorth,0.06")
    with pytest.raises(FirmcapError, match="line 2, column impact_mw: 9100 is 455 times the Pmax of HOMES, 20 MW"):
        program(9100)
    assert program(36.4).filter(month=8)["qc_mw"].item() == pytest.approx(40)
    assert warned(study, "well above Pmax", "HOMES")


def test_rows_that_may_be_there_twice_are_named(fleet, study):
    fleet.august()
    assert not any(warned(study, word) for word in ("overlap", "two at one time", "above their Pmax"))
    study.feed("dispatches", f"resource_id,interval_start,dispatched_mw,delivered_mw,kind\nHOMES,{AT},50,40,award")
    study.feed("transmission_cuts", f"resource_id,start,end,cut_mw,firm\nTIE,{AT},2024-08-03,40,no")
    study.feed("showings", ROWS["showings"][1].format(40), "more.csv")
    fleet.august()
    assert warned(study, "two at one time", "dispatches/data.csv line 2 and inputs/dispatches/more.csv line 2")
    assert warned(study, "overlap", "cuts/more.csv line 2 and inputs/transmission_cuts/data.csv line 2")
    assert warned(study, "above their Pmax", "GAS")


def test_names_that_nearly_match_are_named(fleet, study):
    study.feed("resources", "resource_id,fuel,pmax_mw,scheduling_coordinator\nTIE2,import,100,s.c.", "more.csv")
    study.feed("local_requirements", "local_area,year,requirement_mw\nBay area,2026,50")
    study.table("local_ucap_requirements")
    assert warned(study, "column scheduling_coordinator: 'SC', 's.c.'")
    assert warned(study, "'Bay area' is not converted", "Did you mean Bay Area?")


def test_reserves_above_the_load_are_named(fleet, study):
    study.feed("reserves", f"interval_start,reg_up_mw,spin_mw,non_spin_mw\n{AT},9000,9000,9001\n2024-08-02 18:00,9,9,9")
    toml = study.folder / "firmcap.toml"
    toml.write_text(toml.read_text().replace("reserve_share_of_load = 0.0", ""))
    study.table("system_hours")
    assert warned(study, "above the load on 2024-08-01.")


def test_load_in_gigawatts_and_showings_that_end_early_are_named(fleet, study):
    fleet.fleet("resource_id,fuel,pmax_mw,scheduling_coordinator\nGAS,gas,9000,\nTIE,import,100,SC")
    study.table("pool_terms")
    assert not any(warned(study, word) for word in ("year's median", "half of the net load", "import pools"))
    noon = pl.col("interval_start") == pl.datetime(2024, 7, 4, 19, time_zone="UTC")
    in_gw = hourly_load().with_columns(load_mw=pl.when(noon).then(1.0).otherwise("load_mw"))
    study.feed("system_load", in_gw, "load.parquet")
    rows = "GAS,2020-01-01,2024-10-29,9000\nGAS,2024-10-30,2024-10-31,100\nTIE,2020-01-01,2024-04-30,100"
    study.feed("showings", f"resource_id,start_date,end_date,shown_mw\n{rows}")
    study.table("pool_terms")
    assert warned(study, "year's median", "on 2024-07-04.")
    assert warned(study, "half of the net load on 2024-10-30 to 2024-10-31.")
    assert warned(study, "import pools", ": SC (peak).")
