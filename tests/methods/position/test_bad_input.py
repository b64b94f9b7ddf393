"""Each mistake is named with its file, its line and a remedy."""

import polars as pl
import pytest

from firmcap.pipeline.core.errors import FirmcapError
from tests.kit import Study
from tests.methods.position.market import SETTINGS, fleet, forecast

pytestmark = pytest.mark.xdist_group("market")
FLAT = forecast({"A": (10, {}), "B": (10, {})})


@pytest.fixture
def small(tmp_path, tmp_path_factory):
    """All share one store, so that the list is counted once."""
    study = Study(tmp_path / "study", tmp_path_factory.getbasetemp() / "small-work")
    fleet(study.settings(SETTINGS), "resource_id,fuel,pmax_mw,region,cod\nSUN,solar,100,north,2026-08-10")
    return study.feed("lse_forecast", FLAT).feed("showings", "resource_id,month,shown_mw,lse\nSUN,2026-08,10,A")


def profile(hours, region=None):
    return pl.DataFrame({"fuel": "solar", "month": 8, "hour_ending": hours, "factor": 0.5, "region": region})


def test_a_forecast_month_needs_all_24_hours(small):
    small.feed("lse_forecast", FLAT.filter((pl.col("lse") == "A") | ~pl.col("hour_ending").is_in([2, 3, 24])))
    with pytest.raises(FirmcapError, match=r"lse_forecast/data.csv, line 26.* B for 2026-08 .*HE2–3, HE24\. Add"):
        small.table("lse_requirements")


def test_a_plain_build_names_an_lse_with_showings_though_no_lse_has_a_forecast(small):
    (small.folder / "inputs/lse_forecast/data.csv").unlink()
    with small.build(2026) as shown, small.build(2027) as after:
        assert shown.left_out("position") is None
        assert "no LSE has showings" in after.left_out("position")
    assert small.table("positions").is_empty()
    assert any("no forecast" in text and text.endswith(": A (2026-08).") for text in small.warnings)


def test_no_lse_may_be_called_fleet(small):
    with pytest.raises(FirmcapError, match=r"line 2, column lse: 'fleet' .* Rename"):
        small.feed("lse_forecast", forecast({"fleet": (1, {})})).table("lse_requirements")


def test_a_profile_factor_is_at_most_1(small):
    with pytest.raises(FirmcapError, match=r"ver_profiles/data.csv, line 2, column factor: '1.2'"):
        small.feed("ver_profiles", "fuel,month,hour_ending,factor\nsolar,8,12,1.2").table("ver_profiles")


@pytest.mark.parametrize("value", ["0", "85", "-0.5"])
def test_an_efficiency_is_above_0_and_at_most_1(small, value):
    with pytest.raises(FirmcapError, match=rf"resources/data.csv, line 2, column efficiency: '{value}'"):
        small.feed("resources", f"resource_id,fuel,pmax_mw,efficiency\nB,storage,1,{value}").table("resources")


def test_shown_solar_needs_a_profile_or_a_meter_in_every_hour(small):
    with pytest.raises(FirmcapError, match=r"showings/data.csv, line 2.* SUN .* HE1–24 .*inputs/ver_profiles/"):
        small.table("slice_resources")
    with pytest.raises(FirmcapError, match="neither a profile nor meter data for HE1–6, HE20–24 "):
        small.feed("ver_profiles", profile(range(7, 20))).table("slice_resources")


def test_near_misses_are_named(small):
    small.feed("ver_profiles", profile(range(1, 25))).feed("ver_profiles", profile(range(1, 25), "North"), "north.csv")
    small.feed("local_requirements", "local_area,year,requirement_mw,lse\nNowhere,2026,5,B")
    assert small.table("positions").filter(test="local")["position_mw"].to_list() == [-5] * 12
    for words in ("'north' has no rows", "'Nowhere' are tested", "not in service", "no showings for 2026: B"):
        assert any(words in text for text in small.warnings), words


def test_a_meter_in_kwh_gives_no_profile(small):
    fleet(small, "resource_id,fuel,pmax_mw\nSUN,solar,100")
    small.feed("meter", "resource_id,interval_start,mwh,interval_minutes\nSUN,2024-08-01 12:00,9000,60")
    with pytest.raises(FirmcapError, match=r"SUN .*kWh"):
        small.table("resource_profiles")
