"""The rule set cpuc-qc-2010, from its three feeds to the list and the report."""

import polars as pl
import pytest

from firmcap.pipeline.core.errors import FirmcapError
from firmcap.pipeline.core.steps import products
from tests.methods.qc.cases import project, series


@pytest.mark.slow
def test_the_list_is_the_deliverable_qc_and_needs_three_feeds(study):
    resources = "resource_id,fuel,pmax_mw,deliverability\nW,wind,50,\nG,gas,100,\nEO,gas,7,EO\nD,dr,5,\nH,hydro,30,"
    trip = "1,G,forced,PLANT_TROUBLE,2024-06-01 00:00,2024-09-01 00:00,100"
    done = project(study, resources, series("W", 20), outages=[trip]).run("build", "--year", 2026)
    assert done.returncode == 0, done.stderr
    august = pl.read_csv(study.folder / "outputs/2026/nqc_list.csv").filter(month=8)
    assert dict(august["resource_id", "nqc_mw"].rows()) == {"W": 20, "G": 100, "EO": 0, "D": None, "H": 30}
    assert set(august["method"]) == {"dqc"}
    report = (study.folder / "outputs/2026/report.html").read_text(encoding="utf-8")
    assert "187 MW of Pmax qualifies for 157 MW, and 150 MW of that is deliverable" in report
    assert "fully deliverable because no file gives their status: 3." in report
    assert "Resources that cannot be counted in some month: 1." in report


def test_outages_are_asked_for_only_when_a_meter_needs_them(study):
    study.settings('extends = "cpuc-qc-2010"').feed("resources", "resource_id,fuel,pmax_mw\nG,gas,100")
    with study.build() as build:
        assert products()["nqc"].left_out(build) is None
    assert set(study.table("qualifying_capacity")["dqc_mw", "planned_outage_flag"].rows()) == {(100, None)}
    study.feed("resources", "resource_id,fuel,pmax_mw\nW,wind,50").feed("meter", series("W", 20), "meter.parquet")
    with pytest.raises(FirmcapError, match=r"outages feed .*meter data of W\."):
        study.table("nqc_list")


def test_the_staffs_method_needs_only_resources_and_outages(study):
    project(study, "resource_id,fuel,pmax_mw\nG,gas,100", rules="cpuc-ucap-2025")
    with study.build() as build:
        assert products()["nqc"].left_out(build) is None
