"""Costs worked out by hand, and bad input. One peak evening is 1/184 of its season."""

import json
from datetime import date

import polars as pl
import pytest

import firmcap
from firmcap.pipeline.app.cli.formats import print_as
from firmcap.pipeline.core.errors import FirmcapError
from firmcap.pipeline.results.what_if.costs import what_if
from tests.methods.odds.world import project

pytestmark = pytest.mark.xdist_group("what-if")
FLEET = """
    resource_id,fuel,pmax_mw,scheduling_coordinator,poi_mw,retired_on
    GAS_A,gas,100,,,
    GAS_B,gas,200,,,
    SUN,solar,50,,,
    HYBRID,hybrid,100,,80,
    TIE_1,import,30,SC,,
    TIE_2,import,90,SC,,
    OLD,gas,10,,,2025-06-01"""
WEIGHTS = {2027: 0.45, 2028: 0.35, 2029: 0.20}


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    """GAS_B lost 23 of the peak's evenings, so its factor is 1 - 0.7 / 8."""
    return project(tmp_path_factory.mktemp("built"), ["OUT_77,GAS_B,2024-07-01,2024-07-24,200"], FLEET).finish()


def august(found, resource):
    return dict(found.resources.filter(month=8, resource_id=resource).select("compliance_year", "change_mw").rows())


def test_a_whole_season_costs_the_three_weights_of_the_dqc(built):
    found = what_if(built.layout, 2026, ["GAS_B,2025-05-01,2025-11-01"], price=8)
    assert found.resources.select("compliance_year", "month").rows() == [(y, m) for y in WEIGHTS for m in range(5, 11)]
    assert august(found, "GAS_B") == pytest.approx({year: -200 * weight for year, weight in WEIGHTS.items()})
    assert found.resources.row(0)[3:] == pytest.approx((182.5, 92.5, -90, "expected", -720_000))
    assert "-1,200.00 MW-months on the lists for 2027 to 2029, or -9,600,000 dollars" in " ".join(str(found).split())
    assert "an expected" in str(found)


def test_only_tight_hours_cost_and_overlaps_are_capped_at_pmax(built):
    night = what_if(built.layout, 2026, ("GAS_A", "2025-08-01 00:00", "2025-08-01 17:00"), price=8000)
    assert night.resources.is_empty()
    assert "If 8000 is per MW-month, write 8." in night.notices[-1]
    twice = [("GAS_A", date(2025, 8, 1), "2025-08-01 19:00", 70), "GAS_A,2025-08-02T01:00Z,8/1/2025 6:30 PM,70"]
    assert august(what_if(built.layout, 2026, twice), "GAS_A")[2027] == pytest.approx(-0.45 * (70 + 50 + 35) / 736)


def test_a_hybrid_loses_what_falls_under_its_limit_and_imports_share_their_loss(built):
    found = what_if(built.layout, 2026, ["HYBRID,2025-05-01,2025-11-01", "TIE_1,2025-05-01,2025-11-01"])
    assert august(found, "HYBRID") == pytest.approx({2027: 55 - 80, 2028: 65 - 80})
    assert [august(found, tie)[2027] for tie in ("TIE_1", "TIE_2")] == pytest.approx([-0.45 * 7.5, -0.45 * 22.5])


def test_past_and_future_together_store_nothing(built, capsys):
    def files():
        return {path: path.read_bytes() for path in built.folder.rglob("*") if path.is_file()}

    before = files()
    found = what_if(built.layout, 2026, ["GAS_A,2024-10-30,2024-11-04"], ["OUT_77"])
    assert files() == before
    assert "Days up to 2024-10-31 are priced on the list for 2026 alone" in found.notices[-1]
    assert (august(found, "GAS_A"), august(found, "GAS_B")) == (
        pytest.approx({2026: -0.7 * 100 * 2 / 184}),
        pytest.approx({2026: 17.5}),
    )
    later = found.resources.filter(pl.col("compliance_year") > 2026, month=1)
    assert later["change_mw"].to_list() == pytest.approx([-weight * 100 * 3 / 181 for weight in WEIGHTS.values()])
    assert dict(found.resources.select("compliance_year", "basis").rows()) == {2026: "exact"} | dict.fromkeys(
        WEIGHTS, "expected"
    )
    api = firmcap.Project(built.folder).what_if(2026, "GAS_A,2024-11-01,2024-11-04")
    assert api.rows() == found.resources.filter(basis="expected").rows()
    print_as("json", found)
    assert json.loads(capsys.readouterr().out)["resources"] == found.resources.to_dicts()


def test_the_command_prints_csv_alone_and_imports_no_dagster(built, monkeypatch):
    monkeypatch.setenv("PYTHONPROFILEIMPORTTIME", "1")
    done = built.run("what-if", "--year", 2026, "--outage", "GAS_A,2025-05-01,2025-11-01", "--format", "csv")
    assert done.stdout.startswith("compliance_year,month,resource_id,before_mw,after_mw,change_mw,basis\n2027,5,GAS_A,")
    assert "is an expectation" in done.stderr
    assert "dagster" not in done.stderr


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({"outages": ["GAS_AA,2025-08-01,2025-08-02"]}, "No resource has the ID 'GAS_AA'. Did you mean GAS_A"),
        ({"without": ["OUT_7"]}, "No outage has the ID 'OUT_7'. Did you mean OUT_77"),
        ({"outages": ["GAS_A,2025-08-02,2025-08-01"]}, "ends before it starts"),
        ({"outages": ["GAS_A,2025-08-02,2025-08-02"]}, "write the next day as the end"),
        ({"outages": ["GAS_A,2025-08-01,2025-08-02,101"]}, "above the resource's Pmax of 100.00 MW"),
        ({"outages": ["GAS_A,2025-08-01,2025-08-02,nan"]}, "must be a number above 0"),
        ({"outages": ["GAS_A,2025-08-01"]}, "is not RESOURCE,START,END"),
        ({"outages": [""]}, "is not RESOURCE,START,END"),
        ({"outages": ["GAS_A,2025-02-30,2025-08-02"]}, "'2025-02-30' is not a day or a time"),
        ({"outages": ["OLD,2025-08-01,2025-08-02"]}, "retires on 2025-06-01"),
        ({"outages": ["OLD,2025-01-01,2025-02-01"]}, "OLD is not on this list"),
        ({"outages": ["SUN,2025-08-01,2025-08-02"]}, "Outages do not affect the method that counts SUN, variable"),
        ({"without": ["OUT_77"], "price": -1}, "price must be 0 or more"),
        ({"without": ["OUT_77"], "price": "8"}, "as a number, and '8' is not"),
        ({"without": ["OUT_77"], "year": 2027}, "give the year of the newest such list"),
        ({"without": ["OUT_77"], "year": "2026"}, "is text. Give it as a number"),
        ({}, "nothing to change"),
    ],
)
def test_bad_input_gets_a_plain_message(built, arguments, words):
    with pytest.raises(FirmcapError, match=words):
        what_if(built.layout, **{"year": 2026, **arguments})
