"""The ISO's fleet of 2024, against the figures of a separate minute-by-minute computation."""

import polars as pl
import pytest

from tests.kit import Study

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def real(shared, tmp_path_factory):
    return Study(shared / "data/projects/caiso-2024", tmp_path_factory.mktemp("caiso-2024"))


def test_assessment_hours(real):
    assert dict(real.table("assessment_hours")["season"].value_counts().iter_rows()) == {"peak": 878, "off_peak": 581}


@pytest.mark.parametrize(
    ("fuel", "season", "saaf"),
    [
        ("gas", "peak", 0.8619),
        ("gas", "off_peak", 0.9114),
        ("storage", "peak", 0.9395),
        ("storage", "off_peak", 0.9719),
    ],
)
def test_fleet_availability(real, fuel, season, saaf):
    rows = real.table("seasonal_availability").join(real.table("resources"), on="resource_id")
    rows = rows.filter(fuel=fuel, season=season)
    assert (rows["saaf"] * rows["pmax_mw"]).sum() / rows["pmax_mw"].sum() == pytest.approx(saaf, abs=5e-5)


def test_august_totals(real):
    august = real.table("nqc_list").filter(month=8)
    assert (round(august["dqc_mw"].sum()), round(august["nqc_mw"].sum())) == (54_555, 50_613)


def test_every_resources_impacts_add_up_to_what_its_factor_lost(real):
    lost = real.table("outage_impacts").group_by("season", "resource_id").agg(pl.sum("factor_lost"))
    both = real.table("availability_factors").join(lost, on=["season", "resource_id"], how="left")
    assert both.select((1 - pl.col("wsaaf") - pl.col("factor_lost").fill_null(0)).abs().max()).item() < 1e-9
