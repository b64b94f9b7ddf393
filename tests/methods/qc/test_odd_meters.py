import polars as pl
import pytest

from firmcap.pipeline.core.errors import FirmcapError
from tests.methods.qc.cases import HE, project, series, warned

FLEET = "resource_id,fuel,pmax_mw\nDAY,solar,50\nLATE,solar,50\nGAPS,wind,50"


def test_solar_at_night_and_a_mark_for_gaps_are_named(study):
    day = series("DAY", pl.when(HE.is_between(7, 19)).then(40.0).otherwise(-0.5))
    late = series("LATE", pl.when(HE.is_between(3, 14)).then(0.0).otherwise(40.0))
    gaps = series("GAPS", pl.when(HE == 2).then(-99.0).otherwise(30.0))
    project(study, FLEET, day, late, gaps).table("meter_hours")
    assert warned(study, "output at night: LATE.")
    assert warned(study, "far below zero", ": GAPS.")


def test_last_years_elcc_is_named_when_meters_are_asked_for(study):
    project(study, FLEET).feed("elcc", "fuel,year,month,factor\nsolar,2025,8,0.1")
    with pytest.raises(FirmcapError, match="each month of 2026 in inputs/elcc/"):
        study.table("metered_resources", 2026, 'qc.wind_solar="elcc"')
