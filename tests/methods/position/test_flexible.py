"""The EFC list and the flexible test, by hand.

In January the worked system of the flex study allocates 15,655 MW to A, 3,780 MW to B and less than 0 to C.
A and B answer to the State, and the need is 16,550 MW. Of each requirement 2 / 15.4 is base and 5% super-peak.
"""

import polars as pl
import pytest
from pytest import approx

from tests.kit import Study
from tests.methods.flex import world
from tests.methods.position.market import fleet, showings

pytestmark = pytest.mark.xdist_group("flexible")
RESOURCES = """
    resource_id,fuel,pmax_mw,pmin_mw,ramp_mw_per_min,start_minutes,energy_mwh,charge_mw,efc_mw,flex_category,ra_eligible
    BIG,gas,30000,,,,,,30000,,
    STEAM,gas,500,100,1,91,,,,,
    NIMBLE_STEAM,gas,500,100,10,600,,,,,
    STIFF,gas,500,450,10,600,,,,,
    PEAKER,gas,300,20,2,90,,,,2,
    QUICK,gas,100,20,10,10,,,,,
    SHORT_BATTERY,storage,100,,,,150,30,,3,
    BATTERY,storage,100,,,,,,,,
    TIE,import,200,0,10,5,,,,,
    VAGUE,gas,80,10,,30,,,,,
    RESERVE,gas,90,,,,,,90,,no"""
SHOWN = [
    ("A", "BIG", 1_000, "flex1"),
    ("A", "BIG", 16_000, "flex2"),
    ("B", "BIG", 1_000, "flex2"),
    ("B", "BIG", 900, "flex3"),
    ("C", "PEAKER", 300, "flex2"),
    ("C", "PEAKER", 50, "flex1"),
    ("D", "PEAKER", 100, "flex3"),
    ("D", "VAGUE", 100, "flex1"),
    ("D", "GHOST", 10, "flex1"),
]
ABOVE_BASE = 1 - 2 / 15.4


@pytest.fixture(scope="module")
def flexible(tmp_path_factory):
    study = world.with_lses(world.system(Study(tmp_path_factory.mktemp("flexible"))))
    study.settings('ucap.enabled = false\nqc.source = "declared"\nflex.months = [1]\nflex.load = "unscaled"')
    rows = [(lse, resource, "2026-01-01", "2026-01-31", mw, product) for lse, resource, mw, product in SHOWN]
    rows.append(("A", "BIG", "2026-01-01", "2026-01-20", 5, "flex1"))
    return fleet(study, RESOURCES, {"STIFF": 400, "SHORT_BATTERY": 37.5}).feed("showings", showings(rows))


def test_the_efc_of_each_kind_of_resource(flexible):
    listed = flexible.table("efc_list").filter(month=1)
    assert dict(listed.select("resource_id", "efc_mw").rows()) == {
        "BIG": 30_000,
        "STEAM": 180 * 1,
        "NIMBLE_STEAM": 500 - 100,
        "STIFF": 0,
        "PEAKER": 20 + 90 * 2,
        "QUICK": 100,
        "SHORT_BATTERY": 37.5 + 30,
        "BATTERY": 100 + 100,
        "TIE": 0,
        "VAGUE": None,
        "RESERVE": 0,
    }
    assert "lacks ramp_mw_per_min," in listed.filter(resource_id="VAGUE")["note"].item()
    assert listed.filter(pl.col("flex_category") > 1)["resource_id"].to_list() == ["PEAKER", "SHORT_BATTERY"]


def test_the_efc_cuts_pro_rata_and_too_good_a_category_counts_nothing(flexible):
    assert flexible.table("showing_problems").select("lse", "resource_id", "problem", "counted_mw").rows() == [
        ("C", "PEAKER", "above_efc", 150),
        ("C", "PEAKER", "wrong_category", 0),
        ("D", "GHOST", "not_on_list", 0),
        ("D", "PEAKER", "above_efc", 50),
        ("D", "VAGUE", "above_efc", 80),
    ]
    assert any("EFC is unknown" in text and text.endswith(": VAGUE.") for text in flexible.warnings)


def test_each_lse_each_lra_and_the_system_has_its_own_caps(flexible):
    rows = flexible.table("positions").filter(test="flex")
    assert {row[0]: row[1:] for row in rows.select("lse", "level", "required_mw", "counted_mw", "binding").rows()} == {
        "A": ("lse", approx(15_655), approx(1_000 + ABOVE_BASE * 15_655), "peak_cap"),
        "B": ("lse", approx(3_780), approx(1_000 + 0.05 * 3_780), "super_peak_cap"),
        "C": ("lse", 0, 0, "peak_cap"),
        "State": ("lra", approx(19_435), approx(1_000 + ABOVE_BASE * 19_435), "peak_cap"),
        "Water": ("lra", 0, 0, "peak_cap"),
        "system": ("system", approx(16_550), approx(1_080 + ABOVE_BASE * 16_550), "peak_cap"),
    }
    assert rows.filter(lse="A")["trade_date"].item().day == 21
    assert any("no row in lses" in text and "D (2026-01)" in text for text in flexible.warnings)


def test_an_lra_with_the_name_of_an_lse_has_a_row_of_its_own(flexible):
    flexible.feed("lses", world.LSES.replace("Water", "C"))
    try:
        assert {"C", "C (LRA)"} < set(flexible.table("flex_positions")["lse"])
    finally:
        flexible.feed("lses", world.LSES)


def test_a_year_without_a_study_goes_without_the_flex_test(flexible):
    assert flexible.table("positions", 2027).is_empty()
    assert any("the flex test" in text and "ver_capacity has no rows for 2027" in text for text in flexible.warnings)
