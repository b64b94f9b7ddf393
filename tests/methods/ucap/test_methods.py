"""Each counting method on a case small enough to check by hand. One season counts, so it weighs 0.7."""

from datetime import date
from pathlib import Path

import polars as pl
import pytest

from firmcap.pipeline.core.clock import calendar
from firmcap.pipeline.core.errors import FirmcapError
from firmcap.pipeline.methods.ucap import methods

PEAK = "2024-05-01 00:00,2024-11-01 00:00"
DISPATCHES = "resource_id,interval_start,dispatched_mw,delivered_mw"
ADJUSTMENTS = "year,resource_id,field,value,reason,month"
METHOD_DOCS = "docs/method/ucap.md"


def test_the_first_row_that_fits_gives_the_method(evenings):
    evenings.fleet("""
        resource_id,fuel,pmax_mw,qf,dispatchable
        TIE,import,10,yes,no
        DR,demand_response,10,yes,no
        WIND,wind,10,yes,
        HYB,hybrid,10,yes,no
        QF,hydro,10,yes,no
        RIVER,hydro,10,no,no
        PUMP,pumped_storage,10,,
        BATT,storage,10,,
    """)

    def chosen(*settings):
        return dict(evenings.table("counting_methods", 2026, *settings).select("resource_id", "method").iter_rows())

    assert chosen() == {
        "TIE": "import", "DR": "demand_response", "WIND": "variable", "HYB": "hybrid", "QF": "qf",
        "RIVER": "non_dispatchable", "PUMP": "hydro", "BATT": "standard",
    }  # fmt: skip
    assert chosen("ucap.hydro=outages")["PUMP"] == "standard"
    assert set(chosen("ucap.enabled=false").values()) == {"dqc"}


@pytest.fixture(scope="module")
def mixed(shared_evenings):
    """One fleet for the cases that do not touch each other."""
    evenings = shared_evenings()
    evenings.fleet(
        """
        resource_id,fuel,pmax_mw,dispatchable,poi_mw,scheduling_coordinator,provider,qf,cod,retired_on,local_area
        SUN,solar,100,,,,,,,,
        GEO,geothermal,100,no,,,,,,,
        GAS,gas,100,,,,,,,,
        FACTOR,hybrid,100,,,,,,,,
        DQC,hybrid,100,,,,,,,,
        POI,hybrid,100,,50,,,,,,
        A,import,200,,,SC1,,,,,
        B,import,50,,,SC1,,,,,
        C,import,80,,,SC2,,,,,
        LATE,import,100,,,SC3,,,,,
        OLD,demand_response,10,,,,P,,,2024-09-01,
        NEW,demand_response,10,,,,P,,2025-01-01,,
        IDLE,demand_response,10,,,,Q,,,,
        COGEN,gas,40,,,,,yes,,,
        BAY_OUT,gas,100,,,,,,,,Bay
        BAY_IN,gas,300,,,,,,,,Bay
        ADJUSTED,gas,100,,,,,,,,
        UNDELIVERED,gas,100,,,,,,,,
        """,
        {"DQC": 60, "A": 100},
    )
    more = "resource_id,fuel,pmax_mw,deliverability\nUNDELIVERED,gas,100,energy_only\nNO_QC,hybrid,100,"
    evenings.feed("resources", more, "more.csv")
    shown = pl.read_csv(evenings.study.folder / "inputs/showings/data.csv")
    start = pl.when(resource_id="LATE").then(pl.lit("2024-08-01")).otherwise("start_date")
    evenings.feed("showings", shown.with_columns(start_date=start))
    out = {"SUN": 50, "GEO": 50, "GAS": 50, "FACTOR": 20, "DQC": 20, "POI": 20, "B": 15, "BAY_OUT": 100}
    rows = [f"1,{name},forced,ICCP,{PEAK},{mw}," for name, mw in out.items()]
    evenings.outages("\n".join([*rows, "1,LATE,forced,ICCP,2024-05-01 00:00,2024-08-24 00:00,100,"]))
    evenings.feed(
        "dynamic_limits",
        """
        resource_id,interval_start,limit_mw,interval_minutes
        FACTOR,2024-07-01 17:00,0,60
        FACTOR,2024-07-01 18:00,60,15
        FACTOR,2024-07-01 19:00,140,60
        FACTOR,2024-07-01 03:00,0,60
        """,
    )
    evenings.feed(
        "transmission_cuts",
        f"""resource_id,start,end,cut_mw,firm
        A,2024-05-01 00:00,2024-08-01 00:00,150,no
        B,{PEAK},35,yes
        C,{PEAK},80,yes""",
    )
    evenings.feed(
        "dispatches",
        f"""{DISPATCHES}
        OLD,2024-07-01 03:00,10,2
        OLD,2024-07-02 18:00,10,15
        OLD,2024-01-02 18:00,10,10
        COGEN,2024-07-02 18:00,40,30""",
    )
    evenings.feed("local_requirements", "local_area,year,requirement_mw\nBay,2026,200\nBay,2025,1\nKern,2026,50")
    evenings.feed("adjustments", f"{ADJUSTMENTS}\n2026,ADJUSTED,nqc_mw,80,Settlement,\n2026,ADJUSTED,nqc_mw,70,Heat,8")
    return evenings


def of(by_resource, names):
    return [by_resource[name] for name in names.split()]


def test_outages_take_nothing_from_variable_and_non_dispatchable_resources(mixed):
    assert of(mixed.august(), "SUN GEO GAS") == pytest.approx([100, 100, 65])
    assert of(mixed.august("ucap.enabled=false"), "SUN GEO GAS") == [100, 100, 100]


def test_a_hybrid_takes_the_least_of_three(mixed):
    # The first limit fills the hour from 0.2 to 1. The second adds a quarter of 40 MW.
    assert of(mixed.august(), "FACTOR DQC POI") == pytest.approx([100 - 70 * (0.2 + 0.9 / 736), 60, 50])


def test_imports_answer_together_for_their_coordinator(mixed):
    # B loses 15 MW throughout. A loses the 100 MW that it showed, for half of the season.
    factor = 1 - 0.7 * (15 + 100 / 2) / 150
    assert of(mixed.august(), "A B C") == pytest.approx([100 * factor, 50 * factor, 80])


def test_hours_in_which_no_import_is_shown_are_not_observed(mixed):
    assert mixed.august()["LATE"] == pytest.approx(100 - 70 * 23 / 92)


def test_a_provider_answers_for_its_retired_programs_and_a_qf_for_itself(mixed):
    assert "OLD" not in mixed.august()
    assert of(mixed.august(), "NEW IDLE COGEN") == pytest.approx([10 * (0.7 * 0.6 + 0.3), 10, 40 * (0.7 * 0.75 + 0.3)])


def test_a_missing_feed_is_named_with_the_resources_that_need_it(evenings):
    evenings.fleet("resource_id,fuel,pmax_mw,qf\nCOGEN,gas,40,yes\nDAM,hydro,40,")
    with pytest.raises(FirmcapError, match=r"bids.*DAM.*ucap\.hydro"):
        evenings.table("hydro_bids")
    with pytest.raises(FirmcapError, match=r"dispatches.*COGEN"):
        evenings.table("pool_terms")


def bids(resource, day, mw):
    """A bid for each of a day's hours ending 17 to 21."""
    hours = calendar.hours(day, day).filter(pl.col("hour_ending").is_between(17, 21))
    return hours.select(resource_id=pl.lit(resource), interval_start="hour_start", bid_mw=pl.Series(mw, dtype=float))


def test_hydro_pools_its_bids_over_the_years(evenings):
    evenings.fleet("""
        resource_id,fuel,pmax_mw,effective_from,cod
        DAM,hydro,50,,
        DAM,hydro,100,2024-01-01,
        NEW,hydro,30,,2025-06-01
        GAS,gas,10,,
    """)
    days = [
        bids("DAM", date(2013, 7, 1), [1, 1, 1, 1, 1]),
        bids("DAM", date(2019, 7, 1), [5, 10, 15, 20, 25]),
        bids("DAM", date(2024, 7, 1), [99, 60, 70, 80, 90]),
    ]
    evenings.feed("bids", pl.concat(days))
    # 2013 is too old. 2019's five AAH double with Pmax. 2024 has four assessment hours. That gives 10, 20, ... 90,
    # whose median by the manual's definition is 45 and whose 10th percentile is 10.
    assert evenings.august()["DAM"] == pytest.approx(0.8 * 45 + 0.2 * 10)
    january = evenings.table("nqc_list").filter(month=1)
    assert dict(january.select("resource_id", "nqc_mw").iter_rows()) == {"DAM": None, "NEW": 30, "GAS": 10}
    assert "bids cover none" in january.filter(resource_id="DAM")["note"].item()

    # Another resource's bid shows that the feed covers a day, which adds four hours of 0.
    evenings.feed("bids", pl.concat([*days, bids("GAS", date(2024, 7, 2), [1] * 5)]))
    assert evenings.august()["DAM"] == pytest.approx(0.8 * 25)


def test_a_resource_without_qc_stays_on_the_list_without_a_value(mixed):
    assert of(mixed.august(), "UNDELIVERED NO_QC") == [0, None]
    assert of(mixed.august(column="availability_factor"), "UNDELIVERED NO_QC") == [1, None]
    assert mixed.august(column="note")["NO_QC"]


def test_an_adjustment_of_one_month_wins_over_one_of_the_year(mixed):
    listed = mixed.table("nqc_list").filter(pl.col("month").is_in([7, 8]), resource_id="ADJUSTED")
    assert listed.select("nqc_mw", "method_mw", "note").rows() == [
        (80, 100, "NQC adjusted: Settlement"),
        (70, 100, "NQC adjusted: Heat"),
    ]


def test_an_adjustment_above_the_dqc_is_refused(evenings):
    evenings.fleet("resource_id,fuel,pmax_mw\nA,gas,100")
    evenings.feed("adjustments", f"{ADJUSTMENTS}\n2026,A,nqc_mw,120,Wish,")
    with pytest.raises(
        FirmcapError, match=r"data\.csv, line 2, column value: '120(\.0)?' is above the 100\.00 MW of DQC"
    ):
        evenings.august()


def test_a_local_requirement_shrinks_with_its_area(mixed):
    converted = dict(mixed.table("local_ucap_requirements").select("local_area", "ucap_requirement_mw").iter_rows())
    assert converted == {"Bay": pytest.approx(200 * 330 / 400), "Kern": None}


def test_dynamic_limits_that_overlap_are_refused(evenings):
    evenings.fleet("resource_id,fuel,pmax_mw\nH,hybrid,100")
    rows = "resource_id,interval_start,limit_mw,interval_minutes\nH,2024-07-01 18:00,80,60\nH,2024-07-01 18:15,80,15"
    evenings.feed("dynamic_limits", rows)
    with pytest.raises(FirmcapError, match=r"H overlap.*2024-07-01 18:00.*75 minutes.*line 2 .*line 3 "):
        evenings.table("hourly_unavailability")


def test_thin_bids_and_those_of_unknown_resources_are_named(evenings):
    evenings.fleet("resource_id,fuel,pmax_mw\nDAM,hydro,100")
    evenings.feed("bids", pl.concat([bids(name, date(2024, 7, 1), [40] * 5) for name in ("DAM", "DAMM")]))
    assert evenings.august() == pytest.approx({"DAM": 40})
    assert any(text.startswith("bids") and "DAMM" in text and "mean DAM?" in text for text in evenings.study.warnings)
    # Nine years of five AAH a day (3,287 days), and the 1,464 assessment hours of 2024.
    assert any("cover 4 of the 17,899 hours" in text for text in evenings.study.warnings)


def test_demand_response_keeps_its_elcc_and_is_derated_in_other_months(evenings):
    evenings.fleet("resource_id,fuel,pmax_mw,provider,service_area\nD,demand_response,20,P,NORTH")
    evenings.feed("elcc", "fuel,year,month,factor\ndemand_response,2026,8,0.5")
    impacts = [f"D,2026,7,{hour},8" for hour in range(14, 19)]
    evenings.feed("load_impacts", "\n".join(["resource_id,year,month,hour_ending,impact_mw", *impacts]))
    evenings.feed("loss_factors", "service_area,distribution_loss_rate\nNORTH,0.17")
    evenings.feed("dispatches", f"{DISPATCHES}\nD,2024-07-02 18:00,10,5")
    listed = evenings.table("nqc_list", 2026, "qc.source=computed").filter(pl.col("month").is_in([7, 8]))
    assert listed["nqc_mw"].to_list() == pytest.approx([8 / 0.8 * (0.7 * 0.5 + 0.3), 10])


def test_hydro_takes_assessment_hours_from_years_that_the_list_does_not_weigh(evenings):
    evenings.since(2023)
    evenings.fleet("resource_id,fuel,pmax_mw\nDAM,hydro,100")
    # Hour ending 17 is an AAH and no assessment hour. With it, the low bid would be 0.
    evenings.feed("bids", bids("DAM", date(2023, 7, 1), [0, 40, 40, 40, 40]))
    assert evenings.table("hydro_bids", 2026, "ucap.weights=[1.0]").filter(month=8)["weighted_mw"].item() == 40


def test_the_method_that_fits_all_comes_last():
    assert methods.PRECEDENCE[-1].name == "standard", "a method below standard is never reached: move it up"


def test_every_method_has_its_sql_and_its_words():
    root = Path(__file__).parents[3]
    assert {path.stem for path in (root / "sql/ucap/methods").glob("*.sql")} == {m.file for m in methods.PRECEDENCE}
    docs = (root / METHOD_DOCS).read_text(encoding="utf-8")
    for method in methods.PRECEDENCE:
        assert f"\n| `{method.name}` |" in docs, f"give {method.name} a row in {METHOD_DOCS}"
