"""The ISO's printed fleet tables and later showings, fed back through the list."""

import polars as pl
import pytest
from pytest import approx

from tests.methods.stats.fleets import estimate

FUEL = pl.col("fuel").replace({"natural_gas": "gas", "imports": "import"})
SPANS = {"peak": "{year}-05-01,{year}-11-01", "off_peak": "{before}-11-01,{year}-05-01"}


@pytest.mark.slow
def test_the_fleet_tables_but_for_their_misprints(study, shared):
    """Each fuel is one plant, derated through each season by what gives the printed SAAF."""
    seasons = pl.read_csv(shared / "published/ucap_fleet_saaf.csv").with_columns(FUEL)
    derates = []
    for number, (fuel, season, back, saaf) in enumerate(seasons.select("fuel", "season", "year_back", "saaf").rows()):
        span = SPANS[season].format(year=2021 - back, before=2020 - back)
        derates.append(f"{number},{fuel},forced,PLANT_TROUBLE,{span},{1000 * (1 - saaf):.0f}")
    plants = seasons.select("fuel", resource_id="fuel", pmax_mw=1000, dqc_mw=1000).unique()
    ours = estimate(study, 2018, 2020, plants, derates, 5000).table("fleet_wsaaf", 2022)

    printed = pl.read_csv(shared / "published/ucap_fleet_wsaaf.csv").select(FUEL, "season", printed="wsaaf")
    both = printed.join(ours, on=["fuel", "season"])
    differ = both.filter((pl.col("wsaaf") - pl.col("printed")).abs() > 0.000501)
    assert both.height == 18
    assert {(fuel, season): wsaaf for fuel, season, wsaaf in differ.select("fuel", "season", "wsaaf").rows()} == approx(
        {
            ("biogas", "peak"): 0.85435,
            ("biomass", "peak"): 0.8525,
            ("biomass", "off_peak"): 0.8399,
            ("coal", "off_peak"): 0.94655,
            ("geothermal", "off_peak"): 0.7791,
            ("heat_recovery", "peak"): 0.93235,
            ("waste", "off_peak"): 0.86065,
        }
    )


@pytest.mark.parametrize(
    ("month", "shown_mw", "ucap_mw"),
    [("2020-08", 48_731.84, 43_574.39), ("2020-11", 34_848.86, 31_195.87)],
)
@pytest.mark.slow
def test_the_showings_of_august_and_november(study, shared, month, shown_mw, ucap_mw):
    """August is the sum of printed DQC × printed factor. The slide's 43,577.66 MW rests on unrounded factors."""
    rows = pl.read_csv(shared / "published/ucap_showings.csv").filter(month=month).with_columns(FUEL)
    derates = [
        f"{fuel},{fuel},forced,PLANT_TROUBLE,2015-01-01,2019-01-01,{mw * (1 - factor):.6f}"
        for fuel, factor, mw in rows.select("fuel", "wsaaf", "dqc_mw").drop_nulls().rows()
    ]
    estimate(study, 2016, 2018, rows.select("fuel", "dqc_mw", resource_id="fuel", pmax_mw="dqc_mw"), derates, 30_000)
    study.feed("showings", rows.select("month", resource_id="fuel", shown_mw="dqc_mw"))
    summary = study.table("showing_summary", 2020)
    assert summary["shown_mw"].sum() == approx(shown_mw)
    assert summary["ucap_mw"].sum() == approx(ucap_mw, abs=0.005)
