"""`explain --lse`, on the market that is worked out by hand."""

import json
import shutil

import pytest
from pytest import approx

from firmcap import FirmcapError
from firmcap.pipeline.results.explain.position import explain_position
from firmcap.pipeline.results.positions import describe_position
from tests.kit import Study

pytestmark = pytest.mark.xdist_group("market")


def words(found):
    return " ".join(str(found).split())


def test_a_shortfall_leads_to_the_rows_behind_it(built_market):
    found = explain_position(built_market.layout, "example", 2026)
    assert json.loads(json.dumps(found)) == found
    assert "Short by 10.00 MW: stored energy binds. Another 10.00 MW, counted round the clock" in words(found)
    assert "18 160.00 110.00 0.00 0.00 40.00 -10.00" in words(found)
    assert "have 50.00 MW and 200.00 MWh, and give 200.00 MWh. Charging takes 250.00 of the 380.00" in words(found)
    assert "Flexible. Not tested: there is no flexible capacity study" in words(found)
    assert "Local. Not tested: local_requirements has no row for it" in words(found)
    assert sum(showing["counted_mw"] for showing in found["showings"]) == approx(160)
    for showing in found["showings"]:
        [row] = showing["rows"]
        line = (built_market.folder / row["source_file"]).read_text().splitlines()[row["source_line"] - 1]
        assert line.startswith(f"EXAMPLE,{showing['resource_id']},")


def test_a_cut_showing_shows_its_arithmetic(built_market):
    text = words(explain_position(built_market.layout, "FIRST", 2026, "Aug"))
    assert "SOLD_TWICE 90.00 150.00 100.00 0.8000 48.00" in text
    assert "SOLD_TWICE, oversold: 48.00 of 90.00 MW count" in text


def test_each_tests_own_day_is_shown(built_market):
    found = explain_position(built_market.layout, "SWAPPER", 2026, 8)
    days = [(showing["trade_date"], showing["resource_id"]) for showing in found["showings"]]
    assert days == [("2026-08-01", "BAY_GAS"), ("2026-08-16", "GAS")]
    assert "BAY_GAS local 60.00 2026-07-20 2026-08-15" in words(found)


def test_an_lse_without_a_forecast_has_its_showings_and_no_position(built_market):
    found = explain_position(built_market.layout, "Empty Handed", 2026)
    assert (found["positions"], len(found["showings"])) == ([], 1)
    assert "no position" in str(found)


@pytest.mark.parametrize(
    ("lse", "year", "month", "message"),
    [
        ("EXAMPEL", 2026, None, "Did you mean EXAMPLE"),
        ("EXAMPLE", 2026, 3, "in 2026-03. It has in the months 8"),
        ("EXAMPLE", 2027, None, "--year 2027 --only position"),
        ("EXAMPLE", "2026@1", None, "give the year alone"),
    ],
)
def test_what_cannot_be_explained(built_market, lse, year, month, message):
    with pytest.raises(FirmcapError, match=message):
        explain_position(built_market.layout, lse, year, month)


def test_the_cure_is_rounded_up():
    row = {"test": "slice", "position_mw": -1.232, "binding": "hour", "hour_ending": 19, "note": None}
    assert describe_position(row).startswith("Short by 1.23 MW: HE19 binds. Another 1.24 MW (rounded up), ")
    assert describe_position(row | {"position_mw": -0.001}) == "Just met: HE19 binds."


def test_it_says_when_the_list_has_been_built_again_under_another_rule(built_market, tmp_path):
    study = Study(shutil.copytree(built_market.folder, tmp_path / "market")).finish(2026)
    assert explain_position(study.layout, "example", 2026)["notices"] == []
    study.finish(2026, "qc.storage_hours=8")
    [notice] = explain_position(study.layout, "example", 2026)["notices"]
    assert "rests on another NQC list than the current one" in notice
