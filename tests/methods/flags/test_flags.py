"""Each flag on a plant made for it, beside one that just escapes it."""

from pathlib import Path

import polars as pl
import pytest

from firmcap.pipeline.methods.flags.words import FLAGS
from tests.kit import Study
from tests.methods.fleet.test_corrections import HEADER

PEAK = "2024-05-01 00:00,2024-11-01 00:00"


@pytest.fixture(scope="module")
def flagged(tmp_path_factory):
    """Three whole years of AAH. An outage through the peak season of 2024 takes 0.45 of its share of Pmax."""
    study = Study(tmp_path_factory.mktemp("flags"))
    study.settings('extends = "public-estimate"\nucap.hours = "aah"\ncoverage.outages = [[2021-11-01, 2024-10-31]]')
    fleet = dict.fromkeys(("HALF", "OUT", "SMALL", "DERATED", "BARELY", "ADJUSTED", "RESERVE", "NO_QC"), "gas,,")
    fleet |= {"NEW": "gas,2025-01-01,", "YOUNG": "gas,2023-05-01,", "BATTERY": "storage,,", "DARK": "solar,,"}
    fleet |= {"DOUBTED": "gas,,A guess", "QF": "gas,,", "FILLED": "gas,,"}
    rows = [f"{name},100,{rest}" for name, rest in fleet.items()]
    study.feed("resources", "\n".join(["resource_id,pmax_mw,fuel,cod,caveat", *rows]))
    qc = dict.fromkeys(fleet.keys() - {"NO_QC"}, "100,") | {"DERATED": "80,", "BARELY": "85,", "DOUBTED": "100,Of 2019"}
    filled = {"FILLED": " Yes", "HALF": "no", "OUT": "by hand"}
    rows = [f"{name},2021,8,{rest},{filled.get(name, '')}" for name, rest in qc.items()]
    rows += ["FILLED,2021,7,100,,", "FILLED,2021,9,93,,"]
    study.feed("declared_qc", "\n".join(["resource_id,year,month,qc_mw,caveat,filled", *rows]))
    out = {"HALF": 50, "OUT": 60, "SMALL": 22, "DERATED": 21, "BARELY": 21, "DARK": 100, "RESERVE": 100, "QF": 90}
    rows = [f"{name}1,{name},forced,ICCP,{PEAK},{mw},,," for name, mw in out.items()]
    rows += [f"2,{name},planned,ICCP,2024-07-01 00:00,2024-07-02 00:00,1,,40,30" for name in ("STRANGER", "BATTERY")]
    study.feed("outages", "\n".join([HEADER, *rows]))
    study.feed("corrections", "resource_id,ra_eligible,qf,reason\nRESERVE,no,,State reserve\nQF,,yes,A cogenerator")
    adjustments = "2026,ADJUSTED,qc_mw,90,Test,\n2026,ADJUSTED,nqc_mw,60,Repairs,8"
    return study.feed("adjustments", f"year,resource_id,field,value,reason,month\n{adjustments}")


def august(study, *settings):
    flags = study.table("list_flags", 2026, *settings).filter(month=8)
    return {(row["resource_id"], row["flag"]): row for row in flags.iter_rows(named=True)}


def test_each_plant_has_its_flags_and_no_others(flagged):
    # DERATED has 20 of its 21 MW within Pmax less QC, in one year of three: 0.067. BARELY has 15: 0.05.
    assert set(august(flagged)) == {
        ("HALF", "one_outage"),
        ("OUT", "one_outage"), ("OUT", "mostly_out"),
        ("DARK", "mostly_out"),
        ("DERATED", "derate_in_qc"),
        ("NEW", "no_record"), ("NEW", "short_record"),
        ("YOUNG", "short_record"),
        ("BATTERY", "start_inferred"), ("BATTERY", "short_record"),
        ("STRANGER", "fuel_unknown"), ("STRANGER", "qc_borrowed"),
        ("RESERVE", "corrected"),
        ("QF", "corrected"), ("QF", "mostly_out"), ("QF", "no_record"), ("QF", "short_record"),
        ("ADJUSTED", "adjusted"),
        ("DOUBTED", "caveat"),
        ("FILLED", "qc_borrowed"),
    }  # fmt: skip


def test_details_and_the_mw_at_stake(flagged):
    found = august(flagged)
    assert {
        key: (found[key]["detail"], found[key]["at_stake_mw"]) for key in found if key[0] in ("OUT", "RESERVE")
    } == {
        ("OUT", "one_outage"): ("Outage OUT1 (ICCP) takes 0.2700 from its factor.", pytest.approx(27)),
        ("OUT", "mostly_out"): ("Its availability in the peak season of 2024 is 0.4000.", pytest.approx(27)),
        ("RESERVE", "corrected"): ("State reserve", 100),
    }
    # FILLED's own months lie 7 MW apart. YOUNG lacks a season that others have, and NEW's MW are under no_record.
    stakes = {("FILLED", "qc_borrowed"): 7, ("STRANGER", "qc_borrowed"): 30, ("YOUNG", "short_record"): 100}
    stakes |= {("NEW", "no_record"): 100, ("NEW", "short_record"): 0}
    assert {key: found[key]["at_stake_mw"] for key in stakes} == pytest.approx(stakes)
    assert found["ADJUSTED", "adjusted"]["detail"] == "Repairs | Test"
    assert found["DOUBTED", "caveat"]["detail"] == "A guess | Of 2019"
    assert (found["OUT", "mostly_out"]["nqc_mw"], found["DARK", "mostly_out"]["at_stake_mw"]) == pytest.approx(
        (73, 100)
    )
    assert flagged.table("list_flags").filter(resource_id="OUT")["month"].unique().sort().to_list() == [*range(5, 11)]


def test_an_ineligible_plant_stays_on_the_list_at_zero_even_without_a_qc(flagged):
    reserve = flagged.table("nqc_list").filter(pl.col("month").is_in([7, 8]), resource_id="RESERVE")
    columns = ("method", "qc_mw", "dqc_mw", "nqc_mw", "must_offer_mw", "availability_factor")
    assert reserve.select(columns).rows() == [("ineligible", None, 0, 0, 0, 1), ("ineligible", 100, 0, 0, 0, 1)]


def test_a_borrowed_qc_has_a_note_on_the_list(flagged):
    listed = flagged.table("nqc_list").filter(month=8)
    stranger, filled = (listed.filter(resource_id=name) for name in ("STRANGER", "FILLED"))
    assert filled["qc_mw"].item() == 100 and "from another month" in filled["note"].item()
    assert stranger["qc_mw"].item() == 30 and "that of July 2024" in stranger["note"].item()


def test_the_eford_has_its_flags_too(flagged):
    found = august(flagged, "ucap.method=eford", "eford.dropped_years=0", "coverage.min_share=0.5")
    assert {flag for name, flag in found if name == "OUT"} == {"one_outage", "mostly_out", "short_record"}
    assert "summer season of 2024 is 0.4000" in found["OUT", "mostly_out"]["detail"]


def test_a_qc_of_pmax_for_want_of_a_value_is_flagged(study):
    study.settings('extends = "cpuc-qc-2010"').feed("resources", "resource_id,fuel,pmax_mw\nA,gas,100\nB,gas,100")
    study.feed("declared_qc", "resource_id,year,month,qc_mw\nB,2026,8,100")
    assert set(august(study)) == {("A", "qc_defaulted")}


def test_the_docs_have_every_flag():
    page = (Path(__file__).parents[3] / "docs/method/flags.md").read_text(encoding="utf-8")
    assert [flag for flag in FLAGS if f"| `{flag}` |" not in page] == []
