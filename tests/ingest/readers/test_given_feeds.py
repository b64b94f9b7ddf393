"""The layouts of critical hours, corrections, hourly shapes and the ISO's five-minute history."""

import pytest

from tests.ingest.readers.kit import ISO_HEADER, facts, outage, put, refusal, utc, workbook

STAFF = "START DATETIME,END DATETIME,SEASON,DEMAND HOUR"
REVIEW = ["resource_id", "Listed as", "MW at stake", "Flags", "reason", "effective_from", "fuel", "ra_eligible"]
UNITS = "RESOURCE_ID,PARENT_RESOURCE_ID,NET_DEPENDABLE_CAPACITY,ENERGY_SOURCE,COD"


def test_critical_hours_may_list_the_skipped_hour_unless_it_is_selected(study):
    rows = "2024-03-10 01:00,,W,FALSE\n2024-03-10 02:00,,W,{}\n2024-03-10 03:00,,W,TRUE\n2024-11-03 01:00,,W,FALSE"
    hours = study.feed("critical_hours", f"{STAFF}\n{rows.format('FALSE')}").table("critical_hours")
    expected = [(utc(2024, 3, 10, 9), False), (utc(2024, 3, 10, 10), True), (utc(2024, 11, 3, 8), False)]
    assert sorted(hours.select("interval_start", "selected").rows()) == expected
    assert len(study.warnings) == 1
    study.feed("critical_hours", f"{STAFF}\n{rows.format('TRUE')}")
    assert "line 3, column START DATETIME" in refusal(study, "critical_hours")


def test_a_blank_among_ticked_hours_is_warned_of(study):
    study.feed("critical_hours", "date,HE,selected\n2024-07-01,18,x\n2024-07-01,19,").table("critical_hours")
    assert "(line 3): a blank in selected means yes" in study.warnings[0]


@pytest.mark.parametrize("filled", [[], [["B", "gas", 9, "caveat", "Sold", None, None, "no"]]])
def test_unfilled_rows_of_a_review_are_passed_over(study, filled):
    rows = [REVIEW, ["A", "gas", 50.5, "short_record"], *filled, ["C", "other", 3, "fuel_unknown", " "]]
    put(study, "corrections", "review.xlsx", workbook(Review=rows, About=[["reason", "Say why."], ["Year", 2026]]))
    found = study.table("corrections").select("resource_id", "ra_eligible", "fuel", "reason", "source_line")
    assert found.rows() == [("B", False, None, "Sold", 3)] * len(filled)
    assert study.warnings == []


def test_a_correction_needs_its_reason(study):
    study.feed("corrections", "resource_id,fuel,reason\nA,gas,")
    assert "line 2, column reason: the blank cell gives no value" in refusal(study, "corrections")


def test_corrections_clash_only_in_one_attribute_of_one_date(study):
    rows = "resource_id,effective_from,fuel,pmax_mw,reason\nA,,gas,,x\nA,,,5,y\nA,,,5,y\nA,2024-06-01,,6,z"
    assert study.feed("corrections", rows).table("corrections")["source_line"].to_list() == [2, 3, 5]
    study.feed("corrections", "resource_id,fuel,reason\nA,oil,w", "later.csv").table("corrections")
    assert "fuel of 'A', 'gas' to 'oil' in inputs/corrections/later.csv" in study.warnings[0]
    study.feed("corrections", f"{rows}\nA,,coal,,v")
    assert "line 2 and line 6, column fuel: 'gas' and 'coal' conflict" in refusal(study, "corrections")


def test_a_report_gives_name_pmax_and_nqc_and_a_bad_one_costs_no_outage(study):
    header = [*ISO_HEADER, "RESOURCE PMAX MW", "NET QUALIFYING CAPACITY MW"]
    rows = [header, [*outage("1"), 22, 20.5], [*outage("2"), 22, None], [*outage("3"), "TBD", "#N/A"]]
    put(study, "outages", "a.xlsx", workbook(Report=rows))
    found = study.table("outages").select("resource_name", "pmax_mw", "nqc_mw").rows()
    assert found == [("Plant", 22, 20.5), ("Plant", 22, None), ("Plant", None, None)]
    assert "(line 4): a value of pmax_mw that cannot be read is left blank" in study.warnings[0]


def test_a_missing_parent_is_made_from_its_units_until_it_has_a_row(study):
    units = "Q1,Q,40,HRCV,2003-05-01\nQ2,Q,30,NATURAL GAS,2001-02-03\nQ3,Q,12.5,NATURAL GAS,\nR1,R,100,,"
    study.feed("resources", f"{UNITS}\nP,P,82,WATER,\nP1,P,82,,\n{units}")

    def fleet(*flags):
        rows = study.table("resources", 2026, *flags).sort("resource_id")
        return [(*row[:3], row[3] and str(row[3])) for row in rows["resource_id", "fuel", "pmax_mw", "cod"].rows()]

    own = ("P", "hydro", 82, None)
    assert fleet() == [own, ("Q", "gas", 82.5, "2001-02-03"), ("R", "other", 100, None)]
    assert study.table("resources").sort("resource_id")["fuel_known"].to_list() == [None, None, False]
    assert "(182.5 MW: R 100.0 MW, Q 82.5 MW): a parent without a row is made" in study.warnings[-1]
    assert fleet("inputs.make_parents=false") == [own]
    assert "units are not in the fleet at all" in study.warnings[-1]
    study.feed("resources", "resource_id,fuel,pmax_mw\nQ,oil,7", "a-sorts-first.csv")
    assert fleet() == [own, ("Q", "oil", 7, None), ("R", "other", 100, None)]
    assert not any("Q" in warning for warning in study.warnings)


def test_a_forecast_may_have_a_column_an_hour(study):
    forms = {
        "A": [f"HE{hour:02} (MW)" for hour in range(1, 25)],
        "B": [f"hour_ending_{hour}" for hour in range(1, 25)],
        "C": [f"{hour % 24}:00" for hour in range(1, 25)],
        "D": range(1, 25),
        "E": range(24),
    }
    for lse, titles in forms.items():
        rows = [["LSE", "Year", "Month", *titles, "Peak"], [lse, 2026, "Aug", *range(101, 125), 124]]
        put(study, "lse_forecast", f"{lse}.xlsx", workbook(Forecast=rows))
    found = study.table("lse_forecast").select("lse", "month", "hour_ending", "load_mw", "source_line")
    assert sorted(found.rows()) == [(lse, 8, hour, 100 + hour, 2) for lse in forms for hour in range(1, 25)]
    [warning] = study.warnings
    assert [lse for lse in forms if f"{lse}.xlsx" in warning] == ["E"]


def test_a_blank_hour_is_refused_by_its_column(study):
    study.feed("ver_profiles", "fuel,month,HE1,HE2,HE3\nwind,8,20%,,0.3")
    assert "line 2, column HE2 (factor): the blank cell" in refusal(study, "ver_profiles")


def test_history_files_take_their_day_from_the_path(study):
    demand = "Time,Day ahead forecast,Current demand\n00:00,1,20\n02:00,,\n03:00,1,21\n23:55,1,22\n00:00,1,99"
    study.feed("system_load", demand, "outlook/20240310/demand.csv")
    study.feed("system_load", "Time,Solar,Wind,Coal\n00:00,-3,7,0\n03:00,-2,8,0", "outlook/20240310/fuelsource.csv")
    assert study.table("system_load").sort("interval_start")[:, :4].rows() == [
        (utc(2024, 3, 10, 8), 20, 7, -3),
        (utc(2024, 3, 10, 10), 21, 8, -2),
        (utc(2024, 3, 11, 6, 55), 22, None, None),
    ]
    assert "does not say of which day" in refusal(study.feed("system_load", demand, "demand.csv"), "system_load")


def test_only_the_isos_own_hubs_are_summed(study):
    rows = [f"2024-06-01T19:00Z,ACTUAL,{hub},Wind,{mw}" for hub, mw in (("NP15", 1), ("SP15", 2), ("PACE", 40))]
    study.feed("system_load", "\n".join(["INTERVALSTARTTIME_GMT,MARKET_RUN_ID,TRADING_HUB,RENEWABLE_TYPE,MW", *rows]))
    assert study.table("system_load")["wind_mw"].to_list() == [3]
    assert "trading hubs" in facts(study, "system_load")["corrections_of_faults"][0]


def test_a_meter_in_gwh(study):
    study.settings('[[inputs.files]]\npath = "meter"\nunit = "GWh"')
    study.feed("meter", "resource_id,interval_start,mwh,interval_minutes\nA,2024-06-01 12:00,0.052,60")
    assert study.table("meter")["mwh"].to_list() == [52]
