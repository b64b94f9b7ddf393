import pytest
from pytest import approx

from firmcap.pipeline.core.errors import FirmcapError
from tests.kit import Study
from tests.methods.qc.cases import listed, project, warned

FLEET = "resource_id,fuel,pmax_mw,service_area\nD,demand_response,30,NORTH"


def impacts(month, year=2026, area="", share=1, hours=range(1, 25), program="D"):
    """The impact in MW is the hour ending, times `share`."""
    return [f"{program},{year},{month},{hour},{hour * share},{area}" for hour in hours]


def programs(study, *rows, fleet=FLEET):
    """Losses are 3% + 17%, so QC is the impact / 0.8."""
    project(study, fleet).feed("loss_factors", "service_area,distribution_loss_rate\nNORTH,0.17")
    return study.feed("load_impacts", "\n".join(["resource_id,year,month,hour_ending,impact_mw,local_area", *rows]))


@pytest.fixture(scope="module")
def fleet(tmp_path_factory):
    """E, F and G cannot be counted. D and PARTS are split by local area in August, and only D gives its total."""
    rows = [*impacts(1), *impacts(7), *impacts(8), *impacts(1, year=2011)]
    rows += [*impacts(7, program="E"), *impacts(7, program="F"), *impacts(7, hours=[14, 15, 17], program="G")]
    for name in ("D", "PARTS"):
        rows += [
            *impacts(8, area="Bay", share=0.75, program=name),
            *impacts(8, area="System", share=0.25, program=name),
        ]
    others = "\nE,dr,30,SOUTH\nF,dr,30,\nG,dr,30,NORTH\nPARTS,dr,30,NORTH"
    return programs(Study(tmp_path_factory.mktemp("programs")), *rows, fleet=FLEET + others)


def test_the_measurement_hours_of_table_3_grossed_up_for_losses(fleet):
    qc = listed(fleet)
    assert (qc["D", 1]["qc_mw"], qc["D", 7]["qc_mw"]) == approx((19 / 0.8, 16 / 0.8))
    assert qc["D", 1]["qc_method"] == "load_impacts"
    assert fleet.table("demand_response_qc", 2011)["qc_mw"].item() == approx(16.5 / 0.8)


def test_a_programs_own_hours(fleet):
    table = fleet.table("demand_response_qc", 2026, "qc.program_hours={D=[{months=[7], first=9, last=11}]}")
    assert table.filter(resource_id="D")["qc_mw"][:2].to_list() == approx([19 / 0.8, 10 / 0.8])
    with pytest.raises(FirmcapError, match=r"names 'd'.*Did you mean D"):
        listed(fleet, "qc.program_hours={d=[{first=9, last=11}]}")


def test_what_cannot_be_counted_is_empty_with_the_reason(fleet):
    qc = listed(fleet)
    assert {qc[name, month]["qc_mw"] for name in "EFG" for month in range(1, 13)} == {None}
    assert qc["G", 7]["note"] == "No load impact for hour ending 16, 18."
    assert "No load impacts" in qc["G", 8]["note"]
    assert "no rate for SOUTH" in qc["E", 7]["note"]
    assert "no service_area" in qc["F", 7]["note"]


@pytest.mark.parametrize("name", ["D", "PARTS"])
def test_local_parts_are_kept_and_not_counted_twice(fleet, name):
    parts = fleet.table("demand_response_qc").filter(resource_id=name, month=8)
    assert dict(parts["local_area", "qc_mw"].rows()) == approx({None: 20, "Bay": 15, "System": 5})
    assert listed(fleet)[name, 8]["qc_mw"] == approx(20)


def test_august_parts_that_miss_the_total_are_refused(study):
    programs(study, *impacts(8), *impacts(8, area="Bay", share=0.5))
    with pytest.raises(FirmcapError, match=r"line 15, column impact_mw.*is 14 MW.*add up to 7 MW"):
        study.table("demand_response_qc")


def test_a_missing_feed_is_named_with_the_programs(study):
    assert listed(project(study, FLEET))["D", 8]["qc_mw"] is None
    assert warned(study, "load_impacts feed has no rows", ": D.")
    with pytest.raises(FirmcapError, match=r"load_impacts feed has no rows.*: D\."):
        listed(project(study, FLEET, rules="caiso-ucap-2021"))
