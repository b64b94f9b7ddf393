"""The CPUC staff's method. A summer has 153 days and so 765 assessment hours, from 16:00 to 21:00."""

import random
from datetime import datetime, timedelta

import polars as pl
import pytest

from firmcap import FirmcapError, Project
from tests.kit import Study
from tests.methods.ucap.conftest import OUTAGE_HEADER
from tests.results.audit.conftest import finished

ONE_YEAR = "ucap.first_assessment_year=2024"


def summer(year):
    return f"{year}-06-01 00:00,{year}-11-01 00:00"


def project(study, fleet, outages, covered="[2021-01-01, 2024-12-31]"):
    """Only resources and outages: no showings, load or reserves."""
    study.settings(f'extends = "cpuc-ucap-2025"\n[coverage]\noutages = [{covered}]')
    return study.feed("resources", fleet).feed("outages", "\n".join([OUTAGE_HEADER, *outages]))


def listed(study, *settings, month=8, column="nqc_mw"):
    return dict(study.table("nqc_list", 2026, *settings).filter(month=month).select("resource_id", column).rows())


def summer_rates(study, *settings):
    return dict(study.table("eford_factors", 2026, *settings).filter(season="summer")["resource_id", "eford"].rows())


@pytest.fixture(scope="module")
def four_years(tmp_path_factory):
    """Only A, B and NEW are gas, so that the other cases stay out of its mean."""
    fleet = """resource_id,fuel,pmax_mw,cod
        A,gas,100,\nB,gas,300,\nNEW,gas,50,2024-01-01\nCELL,storage,10,2025-06-01
        WINTER,nuclear,100,\nHOT,nuclear,100,\nLONG,nuclear,100,""".replace(" ", "")
    mw = {2021: 10, 2022: 40, 2023: 20, 2024: 30}
    outages = [
        f"long,LONG,forced,ICCP,{summer(2022)},90,",
        f"long,LONG,forced,ICCP,{summer(2023)},30,",
        *(f"{year},A,forced,PLANT_TROUBLE,{summer(year)},{mw[year]}," for year in mw),
        "1,WINTER,forced,ICCP,2023-01-01 00:00,2023-06-01 00:00,90,",
        f"2,WINTER,forced,ICCP,{summer(2024)},30,",
        f"heat,HOT,forced,AMBIENT_DUE_TO_TEMP,{summer(2023)},30,",
        f"trip,HOT,forced,ICCP,{summer(2022)},6,",
    ]
    return project(Study(tmp_path_factory.mktemp("four_years")), fleet, outages)


def test_the_worst_of_four_years_is_dropped_and_a_new_plant_takes_the_mean_of_its_fuel(four_years):
    # A keeps 10, 20 and 30%. Gas has 2.5, 10 and 5% before NEW, whose own 2024 is clean. No battery has a past.
    august = listed(four_years)
    assert [august[name] for name in ("A", "B", "NEW", "CELL")] == pytest.approx([80, 300, 50 * (1 - 0.075 / 3), None])
    assert listed(four_years, month=5)["A"] == 100
    assert four_years.table("eford_terms").filter("dropped", resource_id="A")["year"].to_list() == [2022, 2022]
    impacts = four_years.table("eford_impacts").filter(pl.col("resource_id").is_in(["A", "B", "NEW"]))
    assert dict(impacts["outage_id", "factor_lost"].rows()) == pytest.approx(
        {"2021": 0.1 / 3, "2023": 0.2 / 3, "2024": 0.1, "(fuel mean)": 0.025}
    )


def test_the_worst_year_is_judged_over_both_seasons(four_years):
    assert (listed(four_years)["WINTER"], listed(four_years, month=1)["WINTER"]) == (pytest.approx(90), 100)


def test_the_worst_year_is_judged_without_temperature_derates(four_years):
    assert summer_rates(four_years)["HOT"] == pytest.approx(0.3 / 3)
    assert summer_rates(four_years, "eford.unranked_natures=[]")["HOT"] == pytest.approx(0.06 / 3)


def test_an_outage_that_reaches_into_the_dropped_year_is_cited_by_the_row_that_costs(four_years):
    [outage] = finished(four_years).explain("LONG", 2026)["outages"]
    assert outage["lost_mw"] == pytest.approx(10)
    assert (outage["source_line"], [row["source_line"] for row in outage["rows"]]) == (3, [3])


def test_hours_before_a_start_take_the_rate_of_the_technology_or_else_the_fuel(study):
    """October is 31 of the summer's 153 days. HALF starts then, and is at 40% like the other turbine."""
    fleet = """resource_id,fuel,pmax_mw,cod,technology
        CT,gas,100,,ct\nCC,gas,300,,ccgt\nHALF,gas,100,2024-10-01,CT\nNEW,gas,10,2025-01-01,ccgt
        PLAIN,gas,10,2025-01-01,\nFIRST,gas,10,2025-01-01,engine\nOLD,storage,100,,\nCELL,storage,100,2024-10-01,"""
    out = {"CT": 40, "CC": 30, "HALF": 40, "OLD": 20}
    project(study, fleet.replace(" ", ""), [f"1,{name},forced,ICCP,{summer(2024)},{mw}," for name, mw in out.items()])
    gas, storage = (70 * 153 + 40 * 31) / (400 * 153 + 100 * 31), 0.2 * 153 / (153 + 31)
    own = {"CT": 0.4, "CC": 0.1, "HALF": 0.4, "OLD": 0.2, "PLAIN": gas, "FIRST": gas}
    assert summer_rates(study, ONE_YEAR) == pytest.approx(own | {"NEW": 0.1, "CELL": storage * 122 / 153})
    impacts = study.table("eford_impacts", 2026, ONE_YEAR).filter(resource_id="HALF")["outage_id", "factor_lost"]
    assert dict(impacts.rows()) == pytest.approx({"(technology mean)": 0.4 * 122 / 153, "1": 0.4 * 31 / 153})
    groups = study.table("eford_factors", 2026, ONE_YEAR).filter(own_years=0, season="summer")
    assert dict(groups["resource_id", "grouped_by"].rows()) == {"NEW": "technology", "PLAIN": "fuel", "FIRST": "fuel"}
    earlier = summer_rates(study, ONE_YEAR, "eford.group_by=fuel", "eford.blend_part_seasons=false")
    assert earlier == pytest.approx(own | {"NEW": gas, "CELL": 0})


def test_it_applies_to_the_staffs_six_fuels_alone(study):
    six = ["gas", "nuclear", "geothermal", "biogas", "biomass", "storage"]
    fuels = [*six, "coal", "oil", "waste", "heat_recovery", "hydro", "pumped_storage", "other"]
    fleet = pl.DataFrame({"resource_id": fuels, "fuel": fuels, "pmax_mw": 100})
    project(study, fleet.with_columns(dispatchable=pl.col("fuel") != "biogas"), [])

    def by_eford(*settings):
        return set(study.table("counting_methods", 2026, *settings).filter(method="eford")["resource_id"])

    assert (by_eford(), by_eford("eford.dispatchable_only=true")) == (set(six), set(six) - {"biogas"})


@pytest.fixture(scope="module")
def one_summer(tmp_path_factory):
    """A has an outage of each kind. All the others lose 20 MW."""
    fleet = """resource_id,fuel,pmax_mw,deliverability,deliverable_mw,poi_mw
        A,gas,100,,,\nPART,gas,100,partial,60,\nTIE,import,100,,,
        TIGHT,hybrid,200,,,150\nWIDE,hybrid,200,,,190\nFREE,hybrid,200,,,\nGAS,gas,200,,,150""".replace(" ", "")
    natures = ("NEW_GENERATOR_TEST_ENERGY", "RIMS_TESTING", "TRANSMISSION_INDUCED", "UNIT_TESTING")
    outages = [
        *(f"{nature},A,forced,{nature},{summer(2024)},9," for nature in natures),
        f"1,A,planned,PLANT_MAINTENANCE,{summer(2024)},9,",
        f"2,A,forced,TECHNICAL_LIMITATIONS_NOT_IN_MARKET_MODEL,{summer(2024)},5,",
        *(f"3,{name},forced,ICCP,{summer(2024)},20," for name in ("PART", "TIE", "TIGHT", "WIDE", "FREE", "GAS")),
    ]
    return project(Study(tmp_path_factory.mktemp("one_summer")), fleet, outages)


def test_it_has_its_own_exclusions_and_never_exceeds_the_dqc_which_other_fuels_keep(one_summer):
    kept = {"TIE": 100, "TIGHT": 200, "WIDE": 200, "FREE": 200}
    assert listed(one_summer, ONE_YEAR) == pytest.approx({"A": 95, "PART": 60, "GAS": 180} | kept)
    assert any("1 of its 4 calendar years" in text and "No year is dropped" in text for text in one_summer.warnings)
    methods = dict.fromkeys(["A", "PART", "GAS"], "eford") | dict.fromkeys(kept, "dqc")
    assert listed(one_summer, ONE_YEAR, column="method") == methods


@pytest.mark.parametrize(
    ("setting", "wide", "free"), [("eford.limit_hybrids=true", 190, 200), ('eford.fuels=["gas", "hybrid"]', 180, 180)]
)
def test_a_hybrid_can_be_held_to_its_interconnection_limit(one_summer, setting, wide, free):
    august = listed(one_summer, ONE_YEAR, setting)
    assert [august[name] for name in ("TIGHT", "WIDE", "FREE", "GAS")] == pytest.approx([150, wide, free, 180])
    found = finished(one_summer, 2026, ONE_YEAR, setting).explain("TIGHT", 2026)
    assert (found["reductions_mw"]["interconnection"], found["must_offer_mw"]) == (50, 200)


def test_without_ucap_a_hybrid_keeps_its_dqc(one_summer):
    assert listed(one_summer, "ucap.enabled=false", "eford.limit_hybrids=true")["TIGHT"] == 200


def test_an_uncovered_year_or_day_is_left_out_and_never_free_of_outages(study):
    outages = ["1,A,forced,ICCP,2024-06-01 00:00,2024-06-20 00:00,100,"]
    project(study, "resource_id,fuel,pmax_mw\nA,gas,100", outages, "[2023-10-01, 2024-07-03], [2024-07-05, 2024-12-31]")
    assert summer_rates(study) == pytest.approx({"A": 19 / 152})
    assert any("summer 2023 (20.3%)" in text and "2024-07-04" in text for text in study.warnings)


def test_a_season_without_any_covered_year_stops_the_build(study):
    project(study, "resource_id,fuel,pmax_mw\nA,gas,100", [], "[2024-06-01, 2024-10-31]")
    with pytest.raises(FirmcapError, match=r"(?s)no non_summer season.*lacks 2021-01-01 to 2024-05-31"):
        study.table("eford_hours")


def test_overlapping_outages_and_a_change_of_pmax_against_a_count_by_minutes(study):
    draw, first = random.Random(7), datetime(2024, 7, 1)
    spans = [
        (start := draw.randrange(20_000), start + draw.randrange(1, 3000), draw.randrange(5, 70)) for _ in range(40)
    ]
    outages = [
        f"{number},A,forced,ICCP,{first + timedelta(minutes=start)},{first + timedelta(minutes=end)},{mw},"
        for number, (start, end, mw) in enumerate(spans)
    ]
    project(study, "resource_id,fuel,pmax_mw,effective_from\nA,gas,100,\nA,gas,150,2024-07-09", outages)
    capacity_mwh = 5 * (38 * 100 + 115 * 150)
    expected = dict.fromkeys(map(str, range(40)), 0.0)
    for minute in (minute for minute in range(23_000) if 16 <= minute // 60 % 24 < 21):
        out = {str(number): mw for number, (start, end, mw) in enumerate(spans) if start <= minute < end}
        for number, mw in out.items():
            expected[number] += mw * min(1, (100 if minute < 8 * 1440 else 150) / sum(out.values())) / 60 / capacity_mwh
    impacts = study.table("eford_impacts", 2026, ONE_YEAR).select("outage_id", "factor_lost")
    assert dict(impacts.rows()) == pytest.approx({number: lost for number, lost in expected.items() if lost})
    factor = study.table("eford_factors", 2026, ONE_YEAR).filter(pl.col("season") == "summer")
    assert factor["eford"].item() == pytest.approx(sum(expected.values()), abs=1e-10)


@pytest.mark.slow
def test_a_project_without_cushion_feeds_is_built_and_explained(study):
    outages = [f"{year},A,forced,ICCP,{summer(year)},{mw}," for year, mw in ((2022, 90), (2024, 30))]
    project(study, "resource_id,fuel,pmax_mw\nA,gas,100", [*outages, f"test,A,forced,RIMS_TESTING,{summer(2023)},5,"])
    built = study.run("build", "--year", 2026, "--only", "nqc")
    assert (study.folder / "outputs/2026/eford_factors.csv").is_file(), built.stderr
    found = Project(study.folder).explain("A", 2026)
    assert found["steps"][-1]["arithmetic"] == "min(100, 100 × 0.9)"
    assert [(row["outage_id"], row["lost_mw"]) for row in found["outages"]] == [("2024", pytest.approx(10))]
    assert {row["outage_id"]: row["rule"] for row in found["left_out"]} == {
        "2022": "eford.dropped_years",
        "test": "eford.excluded_natures",
    }
