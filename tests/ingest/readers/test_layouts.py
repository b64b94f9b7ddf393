"""The ISO's layouts other than the outage report, in files small enough to check by eye."""

from datetime import date, datetime

import pytest

from tests.ingest.readers.kit import put, refusal, utc, workbook, zipped

OASIS = "INTERVALSTARTTIME_GMT,INTERVALENDTIME_GMT,OPR_DT,OPR_HR,MARKET_RUN_ID,TAC_AREA_NAME,MW\n"
NOON = "2024-06-01T19:00:00-00:00,2024-06-01T20:00:00-00:00,2024-06-01,13"
XML_ERROR = '<?xml version="1.0"?><m:OASISReport><m:ERR_CODE>1000</m:ERR_CODE><m:ERR_DESC>No data</m:ERR_DESC>'


def series(study):
    rows = study.table("system_load").sort("interval_start")
    return rows.select("interval_start", "load_mw", "wind_mw", "solar_mw").rows()


def test_oasis_gives_the_actual_load_of_the_isos_area_and_empty_downloads_replace_nothing(study):
    rows = f"{NOON},ACTUAL,CA ISO-TAC,25000\n{NOON},ACTUAL,PGE-TAC,11000\n{NOON},DAM,CA ISO-TAC,24000\n"
    put(study, "system_load", "a.zip", zipped({"a.csv": OASIS + rows}))
    put(study, "system_load", "b.zip", zipped({"b.csv": OASIS}))
    put(study, "system_load", "c.zip", zipped({"INVALID_REQUEST.xml": XML_ERROR}))
    assert series(study) == [(utc(2024, 6, 1, 19), 25000, None, None)]
    assert [warning.split(":")[0].split("/")[2] for warning in study.warnings] == ["b.zip", "c.zip"]
    assert all("no data" in warning for warning in study.warnings)


def test_an_oasis_forecast_is_no_system_load_but_is_a_load_forecast(study):
    for feed in ("system_load", "load_forecast"):
        put(study, feed, "a.csv", f"{OASIS}{NOON},DAM,CA ISO-TAC,24000\n")
    assert "holds forecasts alone" in refusal(study, "system_load")
    assert study.table("load_forecast")["load_mw"].to_list() == [24000]


def test_wind_is_the_sum_of_the_hubs_and_is_missing_when_one_is(study):
    rows = [(19, "NP15", 10), (19, "SP15", 20), (20, "NP15", 11)]
    lines = [f"2024-06-01T{hour}:00:00-00:00,ACTUAL,{hub},Wind,{mw}" for hour, hub, mw in rows]
    header = "INTERVALSTARTTIME_GMT,MARKET_RUN_ID,TRADING_HUB,RENEWABLE_TYPE,MW"
    study.feed("system_load", "\n".join([header, *lines]))
    assert [row[2] for row in series(study)] == [30, None]
    study.feed("system_load", "\n".join([header, lines[0]]))
    assert "has no wind rows for SP15" in refusal(study, "system_load")


def test_todays_outlook_is_turned_upright_without_the_next_midnight(study):
    demand = "Net Demand 04/13/2018,23:50,23:55,00:00\nHour ahead forecast,1,2,3\nDemand (5 min. avg.),21,22,23\n"
    put(study, "system_load", "a.csv", demand)
    put(study, "system_load", "b.csv", "Renewables 04/13/2018,23:50,23:55\nSolar,,0\nWind,431,458\n")
    assert series(study) == [(utc(2018, 4, 14, 6, 50), 21, 431, None), (utc(2018, 4, 14, 6, 55), 22, 458, 0)]


@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize(
    ("day", "hours", "first"), [((2023, 3, 12), (1, 3, 4, 5), 8), ((2023, 11, 5), (1, 1, 2, 3), 7)]
)
def test_ems_hours_that_are_named_by_the_clock_at_their_end(study, day, hours, first, order):
    rows = [[datetime(*day), hour, 5, n] for n, hour in enumerate(hours)]
    put(study, "system_load", "a.xlsx", workbook(S=[["Date", "HR", "PGE", "CAISO"], *rows[::order]]))
    assert [row[:2] for row in series(study)] == [(utc(*day, first + n), n) for n in range(4)]


def test_the_capability_list_counts_an_aggregate_once(study):
    rows = """
        RESOURCE_ID,PARENT_RESOURCE_ID,NET_DEPENDABLE_CAPACITY,ENERGY_SOURCE,UNIT_TYPE
        PIT,PIT,82,WATER,HYDRO
        PIT_1,PIT,41,,
        HELMS,,407,WATER,PUMPED STORAGE
    """
    found = study.feed("resources", rows).table("resources").select("resource_id", "fuel", "pmax_mw")
    assert found.rows() == [("PIT", "hydro", 82), ("HELMS", "pumped_storage", 407)]


def test_the_nqc_list_has_a_column_for_each_month(study):
    rows = [["Resource ID", "Generator Name", "JAN", "FEB", "Dispatchable"], ["A", "Plant", 1.5, None, "Y"]]
    put(study, "declared_qc", "list.xlsx", workbook(Notes=[["Read me"]], **{"2024 NQC List": rows}))
    assert study.table("declared_qc").select("resource_id", "year", "month", "qc_mw").rows() == [("A", 2024, 1, 1.5)]
    put(study, "declared_qc", "list.xlsx", workbook(List=rows))
    message = refusal(study, "declared_qc")
    study.settings(message[message.index("    [[inputs.files]]") :].replace("YEAR", "2023"))
    assert study.table("declared_qc")["year"].to_list() == [2023]


def test_settlement_meter_stamps_end_their_interval_and_only_generation_counts(study):
    rows = """
        RES_ID,MSMT_TYPE,INTERVAL_END_TIME,VALUE,UOM,INTERVAL_LENGTH,MSMT_QUALITY
        A,GEN,2024-06-01T19:05:00.000+00:00,2.5,M,5,A
        A,LOAD,2024-06-01T19:05:00.000+00:00,0.1,M,5,A
        B,GEN,2024-06-01T20:00:00.000+00:00,500,k,15,A
    """
    found = study.feed("meter", rows).table("meter").select("resource_id", "interval_start", "mwh", "interval_minutes")
    assert sorted(found.rows()) == [("A", utc(2024, 6, 1, 19), 2.5, 5), ("B", utc(2024, 6, 1, 19, 45), 0.5, 15)]


def test_a_supply_plan_gives_a_row_for_each_product(study):
    header = [
        "Resource ID in CAISO Master File", "Local RA (MW)", "System RA (MW)", "Flex Category", "Flex RA (MW)",
        "RA Capacity Effective Start Date (mm/dd/yyyy hh:mm:ss)", "RA Capacity Effective End Date",
        "SCID of Load Serving Entity",
    ]  # fmt: skip
    row = ["A", 0, 40, 1, 25, "06/01/2024 00:00:00", "06/30/2024 23:59:59", "LSE1"]
    put(study, "showings", "plan.xlsx", workbook(Admin=[["Name", "SC"]], Resources=[header, row]))
    found = study.table("showings").select("product", "shown_mw", "end_date", "lse")
    assert found.rows() == [("system", 40, date(2024, 6, 30), "LSE1"), ("flex1", 25, date(2024, 6, 30), "LSE1")]


@pytest.mark.parametrize("rows", ["month,shown_mw\nA,2024-02,5", "year,month,shown_mw\nA,2024,Feb,5"])
def test_a_showing_by_month(study, rows):
    found = study.feed("showings", f"resource_id,{rows}").table("showings")
    assert found.select("start_date", "end_date", "product").rows() == [(date(2024, 2, 1), date(2024, 2, 29), "system")]


def test_intervals_numbered_within_the_hour(study):
    study.feed("meter", "resource_id,trade_date,hour_ending,interval,interval_minutes,mwh\nA,6/1/2024,13,4,15,2")
    assert study.table("meter")["interval_start"].to_list() == [utc(2024, 6, 1, 19, 45)]


def test_a_row_of_units_and_a_total_labelled_in_another_column_are_no_data(study):
    rows = "owner,resource_id,fuel,pmax_mw\n,,,(MW)\nTotal,A,gas,5\nTotal,,,5\nSource: the registry"
    assert study.feed("resources", rows).table("resources").select("resource_id", "source_line").rows() == [("A", 3)]
    assert "line 4: 'Total'" in study.warnings[0]
    assert "line 2" in refusal(study.feed("resources", rows.replace("MW", "kW")), "resources")


@pytest.mark.parametrize(
    ("written", "read"),
    [("007", "007"), ("17.0", "17"), ('"14,694,854"', "14694854"), ("1.4694854E+07", "14694854"), ("A\xa01 ", "A 1")],
)
def test_an_id_is_text_less_what_a_spreadsheet_adds(study, written, read):
    study.feed("resources", f"name,resource_id,fuel,pmax_mw,cod,qf\nTotal Solar,{written},Sun,5,,")
    assert study.table("resources")["resource_id"].to_list() == [read]


@pytest.mark.parametrize(
    "footer",
    [
        "Source: CAISO, OASIS, a list, 2024, all rights reserved",
        "This is given as is, without warranty.\nEND",
        "Total,,5",
    ],
)
def test_a_footer_may_have_commas(study, footer):
    study.feed("resources", f"resource_id,fuel,pmax_mw\nBig Sur Creek,gas,5\n\n{footer}")
    assert study.table("resources")["resource_id"].to_list() == ["Big Sur Creek"]
    assert "a footer is left out" in study.warnings[0]


def test_an_hour_ending_may_be_labelled(study):
    study.feed("load_impacts", "resource_id,year,month,hour_ending,impact_mw\nA,2026,6,HE17,5")
    assert study.table("load_impacts")["hour_ending"].to_list() == [17]


def test_a_last_row_that_starts_like_a_remark_is_still_a_row(study):
    study.feed("adjustments", "reason,year,resource_id,field,value\nNote: derated,2026,A,qc_mw,5")
    assert study.table("adjustments")["reason"].to_list() == ["Note: derated"]
    study.feed("resources", "name,resource_id,fuel,pmax_mw\nThe Big Sur Creek Plant,BIG_1,gas,TBD")
    assert "'TBD' is not a number" in refusal(study, "resources")
