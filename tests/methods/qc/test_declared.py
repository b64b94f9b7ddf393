"""Declared values, ELCC, adjustments, deliverability and the planned-outage flag."""

from itertools import product

import polars as pl
import pytest
from pytest import approx

from firmcap.pipeline.core.errors import FirmcapError
from tests.kit import Study
from tests.methods.qc.cases import listed, project, series, warned

FLEET = """
    resource_id,fuel,pmax_mw,deliverability,deliverable_mw,energy_mwh,dispatchable,ra_eligible
    A,gas,100,,,,,
    PART,gas,100,partial,60,,,
    ADJUSTED,gas,100,partial,60,,,
    EO,storage,100,energy_only,,,,
    VAGUE,hybrid,100,partial,,,,
    W,wind,9,,,,,
    SHORT,storage,100,,,200,,
    LONG,storage,100,,,800,,
    UNSAID,storage,100,,,,,
    PUMPS,pumped_storage,100,,,200,,
    BLANK,biomass,50,Interim Deliverability,,,,
    SAID,biomass,50,Interim Deliverability,20,,yes,
    UNMETERED,biomass,50,,,,,no
"""
TWO = "resource_id,fuel,pmax_mw\nA,gas,100\nEO,storage,100"
DECLARED = """
    resource_id,year,month,qc_mw
    A,2024,1,80
    A,2025,1,90
    A,2027,1,95
    A,2025,2,90
    A,2026,2,120
    PART,2025,1,55
    PART,2026,1,70
    EO,2026,1,40
    VAGUE,2026,1,40
    GHOST,2026,1,40
    SHORT,2026,1,80
    SHORT,2026,2,30
"""
ADJUSTMENTS = "year,resource_id,field,value,reason,month\n"


def values(qc, *keys):
    return [(qc[key]["qc_mw"], qc[key]["dqc_mw"]) for key in keys]


@pytest.fixture(scope="module")
def fleet(tmp_path_factory):
    """Resources that do not bear on each other. W counts by ELCC, and BLANK and SAID have meters."""
    outages = [
        "1,A,planned,PLANT_MAINTENANCE,2026-02-01 00:00,2026-02-08 00:00,5",
        "2,A,planned,PLANT_MAINTENANCE,2026-03-01 23:00,2026-03-08 00:30,5",
        "3,A,forced,PLANT_TROUBLE,2026-04-01 00:00,2026-04-20 00:00,5",
        "4,A,planned,PLANT_MAINTENANCE,2026-09-01 00:00,2026-09-20 00:00,5",
    ]
    study, meters = Study(tmp_path_factory.mktemp("fleet")), (series("BLANK", 9), series("SAID", 9))
    project(study, FLEET, *meters, outages=outages, covered="[2026-01-01, 2026-06-30]", rules="caiso-ucap-2021")
    rows = ["2026,ADJUSTED,qc_mw,70,A new test,", "2026,ADJUSTED,qc_mw,10,Repairs.,2", "2025,A,qc_mw,1,Old,"]
    study.feed("adjustments", ADJUSTMENTS + "\n".join([*rows, "2026,X,qc_mw,1,Typo,"]))
    study.feed("elcc", pl.DataFrame({"month": range(1, 13), "fuel": "wind", "year": 2026, "factor": 0.5}))
    return study.feed("declared_qc", DECLARED)


def test_dispatchable_resources_take_the_newest_value_within_their_limits(fleet):
    qc = listed(fleet)
    assert values(qc, ("A", 1), ("A", 2), ("A", 3)) == [(90, 90), (90, 90), (100, 100)]
    assert values(qc, ("PART", 1), ("PART", 2), ("EO", 1)) == [(55, 55), (100, 60), (40, 0)]
    assert values(qc, ("VAGUE", 1)) == [(40, None)]
    assert "no deliverable_mw" in qc["VAGUE", 1]["note"]
    assert (qc["A", 1]["declared_year"], qc["A", 1]["source_line"], qc["A", 1]["note"]) == (2025, 3, None)
    assert qc["A", 2]["note"] == "The 120 MW declared for 2026 is above Pmax (100 MW) and is rejected."
    assert warned(fleet, "rejected", "A (inputs/declared_qc/data.csv, line 6)", "PART")
    assert warned(fleet, "declared_qc", "GHOST")


def test_declared_values_are_capped_and_a_resource_without_one_stays_empty(fleet):
    qc = listed(fleet, "qc.source=declared")
    assert values(qc, ("A", 1), ("A", 2), ("PART", 1)) == [(90, 90), (100, 100), (70, 60)]
    assert values(qc, ("A", 3), ("W", 1), ("EO", 2)) == [(None, None)] * 3
    assert qc["W", 1]["note"] == "No QC is declared for this month."


def test_storage_counts_for_what_it_can_give_in_four_hours(fleet):
    months, qc = [("SHORT", month) for month in (1, 2, 3)], listed(fleet)
    assert [qc[key]["qc_mw"] for key in months] == [50, 30, 50]
    assert [qc[name, 1]["qc_mw"] for name in ("LONG", "UNSAID", "PUMPS")] == [100] * 3
    assert qc["SHORT", 1]["note"] == "Its 200 MWh over 4 hours limit the QC to 50 MW."
    assert values(listed(fleet, "qc.source=declared"), *months) == [(50, 50), (30, 30), (None, None)]
    assert listed(fleet, "qc.storage_hours=0")["SHORT", 3]["qc_mw"] == 100


def test_interim_deliverability_eligibility_and_a_meter_without_a_class(fleet):
    qc = listed(fleet)
    assert values(qc, ("BLANK", 1), ("SAID", 1), ("UNMETERED", 1)) == [(50, 50), (50, 20), (50, 0)]
    assert {name for (name, _), row in qc.items() if "has meter data" in (row["note"] or "")} == {"BLANK"}
    assert warned(fleet, "blank `dispatchable`", ": BLANK.")


def test_the_declared_source_needs_its_feed(study):
    with pytest.raises(FirmcapError, match=r"declared_qc feed has no rows.*A, EO"):
        listed(project(study, TWO), "qc.source=declared")


def test_elcc_holds_where_a_factor_exists_and_the_rules_allow(study):
    project(study, "resource_id,fuel,pmax_mw\nS,solar,50\nG,gas,9", series("S", 20), rules="caiso-ucap-2021")
    study.feed("elcc", "fuel,year,month,factor\nsolar,2026,7,0.1\nsolar,2025,8,0.2\ngas,2026,7,0.5")
    qc = listed(study)
    found = [(qc[key]["qc_method"], qc[key]["qc_mw"]) for key in [("S", 7), ("S", 8), ("G", 7)]]
    assert found == [("elcc", 5), ("exceedance", approx(20)), ("dispatchable", 9)]
    assert warned(study, "factors for solar", "2026: 1, 2, 3, 4, 5, 6, 8, 9, 10, 11, 12.")
    assert listed(study, "qc.wind_solar=exceedance")["S", 7]["qc_mw"] == approx(20)


def test_a_fleet_that_counts_by_elcc_needs_no_meter_or_load_impacts(study):
    project(study, "resource_id,fuel,pmax_mw\nS,solar,50\nD,demand_response,8", rules="caiso-ucap-2021")
    factors = [f"{fuel},2026,{month},0.25" for fuel in ("solar", "dr") for month in range(1, 13)]
    qc = listed(study.feed("elcc", "\n".join(["fuel,year,month,factor", *factors])))
    assert {(row["qc_method"], row["qc_mw"]) for row in qc.values()} == {("elcc", 12.5), ("elcc", 2)}


def test_an_adjustment_sets_the_qc_before_deliverability(fleet):
    qc = listed(fleet)
    assert values(qc, ("ADJUSTED", 1), ("ADJUSTED", 2), ("A", 3)) == [(70, 60), (10, 10), (100, 100)]
    assert (qc["ADJUSTED", 2]["qc_method"], qc["ADJUSTED", 2]["note"]) == ("adjustment", "QC set to 10 MW: Repairs.")
    assert warned(fleet, "match nothing", "X (inputs/adjustments/data.csv, line 5)")


def test_bad_adjustments_are_refused(study):
    project(study, TWO)
    for rows, message in (
        ("2026,A,qc_mw,lots,Why,", "line 2, column value.*lots"),
        ("2026,A,qc_mw,-1,Why,", "line 2, column value.*-1"),
        ("2026,A,qc_mw,nan,Why,", "line 2, column value.*nan"),
        ("2026,A,qc_mw,1,Why,3\n2026,A,qc_mw,2,Why,3", r"line 2\b.*\b3\b"),
    ):
        with pytest.raises(FirmcapError, match=message):
            listed(study.feed("adjustments", ADJUSTMENTS + rows))


def test_planned_outages_on_more_than_a_quarter_of_the_days_flag_the_month(fleet):
    qc = listed(fleet)
    found = [(qc["A", m]["planned_outage_days"], qc["A", m]["planned_outage_flag"]) for m in (2, 3, 4, 8, 9)]
    assert found == [(7, False), (8, True), (0, False), (0, None), (19, True)]
    assert (qc["A", 3]["dqc_mw"], qc["A", 3]["note"][-35:]) == (100, "Planned outages touch 8 of 31 days.")


def test_dqc_lies_between_zero_and_qc_and_qc_within_pmax(study):
    sizes = [1, 60, 100, 200]
    plants = list(product(sizes, ["full", "partial", "energy_only"], sizes, sizes))
    rows = pl.DataFrame(plants, ["pmax_mw", "deliverability", "deliverable_mw", "qc_mw"], orient="row")
    rows = rows.with_row_index("resource_id").with_columns(fuel=pl.lit("gas"), year=2026, month=1)
    project(study, rows).feed("declared_qc", rows)
    for source in ("computed", "declared"):
        flags = f"qc.source={source}", "inputs.max_pmax_ratio=200"
        january = study.table("qualifying_capacity", 2026, *flags).filter(month=1)
        assert january.height == len(plants)
        assert all(0 <= dqc <= qc <= pmax for dqc, qc, pmax in january["dqc_mw", "qc_mw", "pmax_mw"].rows())


def test_the_list_says_whether_elcc_or_exceedance_was_used(study):
    project(study, "resource_id,fuel,pmax_mw\nS,solar,50\nW,wind,9", series("W", 3))
    study.feed("elcc", "\n".join(["fuel,year,month,factor", *(f"solar,2026,{month},0.1" for month in range(1, 13))]))
    july = study.table("nqc_list", 2026, "qc.wind_solar=elcc").filter(month=7)
    assert not warned(study, "count as new ones")
    assert july["resource_id", "qc_method", "nqc_mw"].rows() == [("S", "elcc", 5), ("W", "exceedance", approx(3))]
