"""The whole fleet as one LSE."""

from datetime import date

import polars as pl
import pytest
from pytest import approx

from firmcap.pipeline.core.clock.calendar import hours
from tests.kit import Study
from tests.methods.position.market import fleet


def test_the_fleet_meets_the_peak_day_with_its_nqc_and_the_systems_wind_and_solar(study):
    """September's highest hour, on the 5th, is on a day that lacks an hour. So the 9th is the peak day."""
    day, hour = pl.col("trade_date").dt.day().cast(int), pl.col("hour_ending")
    load = pl.when(day == 5, hour == 19).then(2_000).when(day == 9, hour == 20).then(1_000).otherwise(500)
    system = hours(date(2024, 9, 1), date(2024, 9, 30)).select(
        interval_start="hour_start",
        load_mw=pl.when((day != 5) | (hour != 3)).then(load),
        wind_mw=10 * day,
        solar_mw=pl.when(hour == 12).then(300).otherwise(-5),
    )
    study.settings('ucap.enabled = false\nqc.source = "declared"').feed("system_load", system)
    fleet(study, "resource_id,fuel,pmax_mw\nGAS,gas,900\nBATTERY,storage,100\nSUN,solar,400")
    [row] = study.table("positions").to_dicts()
    assert (row["month"], row["lse"], row["test"], row["hour_ending"]) == (9, "fleet", "slice", 20)
    assert row["position_mw"] == approx(900 + 100 + 90 - 1_150)
    assert "imports must fill" in row["note"]
    assert any("no position in 2026-01 to 2026-08, 2026-10 to 2026-12" in text for text in study.warnings)
    assert any("the system test and the slice test of LSEs, as there are no" in text for text in study.warnings)
    assert study.table("slice_stack")["solar_mw"].to_list() == [0] * 11 + [300] + [0] * 12
    with study.build(2026) as this, study.build(2027) as after:
        assert this.left_out("position") is None
        assert after.left_out("position") == "lse_forecast has no rows for 2027, and system_load none for 2025"


@pytest.mark.slow
def test_the_real_fleet(shared, tmp_path):
    """The figures are those of a separate computation, in the data's README."""
    found = dict(Study(shared / "data/projects/caiso-2024", tmp_path).table("positions")["month", "position_mw"].rows())
    assert len(found) == 12
    assert (found[7], found[9], found[12]) == approx((-950, -6_619, 6_996), abs=0.5)
