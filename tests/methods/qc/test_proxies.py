from datetime import date

import polars as pl
import pytest
from pytest import approx

from firmcap.pipeline.core.errors import FirmcapError
from tests.kit import Study
from tests.methods.qc.cases import DAY, HE, MONTH, YEAR, by_year, listed, project, series, warned

# Table 1 of the manual: 7 March, hours ending 1 to 24.
TABLE_1 = {
    2022: [50, 51, 50, 52, 55, 60, 70, 71, 72, 72, 74, 74, 75, 74, 76, 75, 75, 74, 70, 68, 65, 63, 60, 58],
    2023: [53, 54, 52, 50, 53, 63, 65, 70, 75, 74, 72, 73, 77, 76, 72, 73, 78, 75, 73, 69, 67, 65, 62, 59],
    2024: [16, 15, 17, 16, 17, 18, 16, 17, 18, 17, 16, 20, 19, 18, 19, 19, 18, 20, 19, 18, 19, 18, 18, 18],
}
PROXIES = [
    51.5, 52.5, 51, 51, 54, 61.5, 67.5, 70.5, 73.5, 73, 73, 73.5,
    76, 75, 74, 74, 76.5, 74.5, 71.5, 68.5, 66, 64, 61, 58.5,
]  # fmt: skip
HEADER = "resource_id,fuel,pmax_mw,dispatchable\n"
PLANT = HEADER + "G,geothermal,100,no"


MARKED_DAYS = ["2022-06-01", "2023-06-01", "2022-06-02", "2023-06-02", "2024-06-02", "2024-02-29"]


@pytest.fixture(scope="module")
def plants(tmp_path_factory):
    printed = {100 * year + he: mwh for year, day in TABLE_1.items() for he, mwh in enumerate(day, 1)}
    table = pl.when(MONTH == 3, DAY == 7).then((100 * YEAR + HE).replace_strict(printed)).otherwise(60)
    gap = (YEAR == 2024) & (MONTH == 6) & (DAY == 1)
    outages = [
        "1,TABLE,forced,PLANT_TROUBLE,2024-03-07 00:00,2024-03-08 00:00,60",
        "2,LATE,forced,PLANT_TROUBLE,2024-06-01 00:00,2024-06-02 00:00,5",
        *(f"{day},OFTEN,forced,PLANT_TROUBLE,{day} 14:00,{day} 15:00,5" for day in MARKED_DAYS),
    ]
    meters = series("TABLE", table), series("OFTEN", by_year(10, 20, 60)), series("LATE", by_year(0, 20, 60), ~gap)
    resources = HEADER + "\n".join(f"{name},geothermal,100,no" for name in ("TABLE", "OFTEN", "LATE"))
    return project(Study(tmp_path_factory.mktemp("plants")), resources, *meters, outages=outages)


def test_the_manuals_proxy_table(plants):
    marked = plants.table("meter_hours").filter(pl.col("status") != "metered", resource_id="TABLE")
    assert marked.select("trade_date", "status").unique().rows() == [(date(2024, 3, 7), "proxy")]
    assert marked["mwh"].to_list() == PROXIES
    assert marked["metered_mwh"].to_list() == TABLE_1[2024]


def test_two_marked_years_take_the_third_and_three_are_dropped(plants):
    marked = plants.table("meter_hours").filter(pl.col("status") != "metered", resource_id="OFTEN")
    assert {str(day): mwh for day, mwh in marked.select("trade_date", "mwh").rows()} == dict(
        zip(MARKED_DAYS, [60, 60, None, None, None, None], strict=True)
    )
    assert listed(plants)["OFTEN", 6]["qc_mw"] == approx(((148 * 10 + 60) / 149 + (148 * 20 + 60) / 149 + 60) / 3)


def test_zeros_from_before_the_start_are_no_proxy_and_a_marked_gap_is_filled(plants):
    hours = plants.table("meter_hours").filter(resource_id="LATE", status="proxy")
    assert hours.select("metered_mwh", "mwh").rows() == [(None, 20)] * 24


def test_which_outages_mark_hours(study):
    day, week = "2024-06-03 00:00,2024-06-04 00:00", "2024-06-03 00:00,2024-06-10 00:00"
    cases = {
        "forced": ([f"forced,PLANT_TROUBLE,{day}"], 24),
        "urgent": ([f"urgent,TRANSMISSION_INDUCED,{day}"], 24),
        "minutes": (["forced,PLANT_TROUBLE,2024-06-03 10:59,2024-06-03 11:01"], 2),
        "not_temperature": ([f"forced,AMBIENT_NOT_DUE_TO_TEMP,{day}"], 0),
        "no_fuel": ([f"forced,AMBIENT_DUE_TO_FUEL_INSUFFICIENCY,{day}"], 0),
        "temperature": ([f"planned,AMBIENT_DUE_TO_TEMP,{day}"], 24),
        "week": ([f"planned,PLANT_MAINTENANCE,{week}"], 0),
        "autumn_week": (["planned,PLANT_MAINTENANCE,2024-11-01 00:00,2024-11-08 00:00"], 0),
        "two_segments": (
            [
                f"planned,PLANT_MAINTENANCE,{week}",
                "planned,PLANT_MAINTENANCE,2024-06-10 00:00,2024-06-10 01:00",
            ],
            169,
        ),
        "from_before": (["planned,PLANT_MAINTENANCE,2021-12-01 00:00,2022-01-02 00:00"], 24),
        "opportunity": (["planned,OFF_PEAK_OPPORTUNITY,2024-06-03 00:00,2024-06-23 00:00"], 0),
        "hydro": ([f"forced,PLANT_TROUBLE,{day}"], 0),
    }
    resources = HEADER + "\n".join(f"{n},{'hydro' if n == 'hydro' else 'biomass'},100,no" for n in cases)
    outages = [f"{name},{name},{row},0.1" for name, (rows, _) in cases.items() for row in rows]
    hours = project(study, resources, *(series(name, 5) for name in cases), outages=outages).table("meter_hours")
    marked = hours.group_by("resource_id").agg((pl.col("status") == "proxy").sum())
    assert dict(marked.rows()) == {name: count for name, (_, count) in cases.items()}


def test_under_ucap_a_plant_that_takes_no_factor_bears_its_own_forced_outages(study):
    """Each gives 60 MW, but nothing in June 2024. The QC is 40 where that stays, and 60 where proxies replace it."""
    cases = {
        "TRIP": ("biomass", "forced,PLANT_TROUBLE", 40),
        "HEAT": ("biomass", "urgent,AMBIENT_DUE_TO_TEMP", 40),
        "LINE": ("biomass", "forced,TRANSMISSION_INDUCED", 60),
        "EXCUSED": ("biomass", "forced,PLANT_TROUBLE", 60),
        "OVERHAUL": ("biomass", "planned,PLANT_MAINTENANCE", 60),
        "WIND": ("wind", "forced,PLANT_TROUBLE", 60),
    }
    resources = HEADER + "\n".join(f"{name},{case[0]},100,no" for name, case in cases.items())
    outages = [f"{name},{name},{case[1]},2024-06-01,2024-07-01,100" for name, case in cases.items()]
    meters = [series(name, 60 * (YEAR != 2024), MONTH == 6) for name in cases]
    project(study, resources, *meters, outages=outages, rules="caiso-ucap-2021")
    study.feed("adjustments", "year,resource_id,field,value,reason\n2026,EXCUSED,exempt_outage,EXCUSED,Wildfire")
    qc = listed(study)
    assert {name: qc[name, 6]["qc_mw"] for name in cases} == approx({name: case[2] for name, case in cases.items()})
    for setting in ("ucap.enabled=false", "qc.keep_counting_outages=false"):
        assert set(study.table("proxy_outages", 2026, setting)["resource_id"]) == set(cases)


def test_days_without_outage_coverage_are_left_out_but_for_hydro(study):
    meters = [series(name, by_year(10, 20, 60)) for name in "GH"]
    qc = listed(project(study, PLANT + "\nH,hydro,100,no", *meters, covered="[2021-11-01, 2024-10-31]"))
    assert [qc[key]["qc_mw"] for key in [("G", 10), ("G", 11), ("H", 11)]] == approx([30, 15, 30])
    assert "No usable meter data for 2024" in qc["G", 11]["note"]
    assert warned(study, "does not cover 2024-11-01 to 2024-12-31", "QC of G.")


def test_meter_years_without_any_outage_coverage_stop_the_build(study):
    project(study, PLANT, series("G", 5), covered="[2025-01-01, 2025-12-31]")
    with pytest.raises(FirmcapError, match=r"covers no day from 2022-01-01 to 2024-12-31.*data of G"):
        listed(study)
