"""Five campus PV meters (UC San Diego; Silwal et al. 2021), the ISO's fleet of 2024, and the demo."""

import gzip
from collections import defaultdict
from datetime import datetime

import polars as pl
import pytest
from pytest import approx

from firmcap.pipeline.app.demo import place_demo
from tests.kit import Study
from tests.methods.qc import manual
from tests.methods.qc.cases import listed, project
from tests.methods.stats.fleets import real_fleet

# MW, a little above each meter's largest reading.
PMAX = {
    "bioengineering": 0.045,
    "cup": 0.075,
    "electric-shop": 0.09,
    "gilman-parking": 0.2,
    "hopkins-parking": 0.35,
}


@pytest.mark.slow
def test_real_pv_meters_give_a_qc_for_every_month(study, shared):
    resources = pl.DataFrame({"resource_id": list(PMAX), "fuel": "solar", "pmax_mw": PMAX.values()})
    project(study, resources, covered="[2017-01-01, 2019-12-31]")
    readings = {}
    for name in PMAX:
        text = gzip.decompress((shared / f"data/samples/meter/pv-{name}.csv.gz").read_bytes())
        # The files hold kW, newest first.
        readings[name] = pl.read_csv(text, schema_overrides={"RealPower": pl.Float64}).reverse()
        plain = readings[name].select(
            resource_id=pl.lit(name), interval_start="DateTime", mwh=pl.col("RealPower") / 4000
        )
        study.feed("meter", plain, f"{name}.csv")

    qc = listed(study, year=2021)
    assert len(qc) == 60
    assert all(0 <= row["qc_mw"] < PMAX[name] for (name, _), row in qc.items())
    assert all(qc[name, 7]["qc_mw"] > 0.1 * PMAX[name] for name in PMAX)

    # Nothing was read at Gilman from 26 June 2017 to 31 August 2019.
    yearly = study.table("calculated_qc", 2021)
    stand_ins = yearly.filter(basis="class")
    gap = [(year, month) for year in (2017, 2018, 2019) for month in range(1, 13)][5:32]
    assert set(stand_ins["resource_id"]) == {"gilman-parking"}
    assert set(gap) <= set(stand_ins["year", "month"].rows())
    peers = yearly.filter(year=2018, month=7, basis="meter")
    assert stand_ins.filter(year=2018, month=7)["calculated_qc_mw"].item() == approx(
        0.2 * peers["calculated_qc_mw"].sum() / peers["maximum_mw"].sum()
    )

    hours = defaultdict(float)
    for stamp, kw in readings["cup"].filter(pl.col("DateTime").str.contains(r"^7/\d+/2018")).rows():
        when = datetime.strptime(stamp, "%m/%d/%Y %H:%M")
        if 13 <= when.hour <= 17:
            hours[when.day, when.hour] += kw / 4000
    initial = peers.filter(resource_id="cup")["initial_qc_mw"].item()
    assert initial == approx(manual.percentile(hours.values(), 0.3))


@pytest.mark.slow
def test_the_isos_fleet_has_51_695_mw_of_dqc_in_august_2026(shared, tmp_path_factory):
    table = real_fleet(shared, tmp_path_factory).table("qualifying_capacity")
    assert round(table.filter(month=8)["dqc_mw"].sum()) == 51_695


@pytest.mark.slow
def test_a_tenth_of_the_smallest_meter_moves_the_demos_benefit_by_less_than_its_pmax(tmp_path):
    place_demo(tmp_path / "demo")
    study = Study(tmp_path / "demo")
    before = study.table("diversity_benefits")
    fleet = study.table("metered_resources").filter(pl.col("qc_class").is_in(["wind", "solar"]))
    name, pmax_mw = fleet.sort("largest_pmax_mw")["resource_id", "largest_pmax_mw"].row(0)
    path = study.folder / f"inputs/meter/{name.lower()}.parquet"
    pl.read_parquet(path).filter(pl.col("interval_start").dt.epoch("s") // 3600 * 7919 % 1009 >= 101).write_parquet(
        path
    )
    after = study.table("diversity_benefits")
    # Some months keep the thin meter, and in others it falls under coverage.min_meter_share.
    assert set(before["resources"] - after["resources"]) == {0, 1}
    moved_mw = (after["benefit_mw"] - before["benefit_mw"]).abs().max()
    assert 0 < moved_mw < pmax_mw
