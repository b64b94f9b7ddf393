"""Amounts with their unit, in other digits, or shown by a sheet otherwise than they are stored."""

import pytest

from tests.ingest.readers.kit import formatted, put, refusal, utc, workbook

FLEET = ["resource_id", "fuel", "pmax_mw"]


def test_a_number_may_have_its_own_unit_or_full_width_digits(study):
    rows = "resource_id;fuel;pmax_mw;energy_mwh;ramp_mw_per_min;start_minutes\n"
    rows += "A;storage;1.050,5 MW;4000mwh;2,5 MW/min;10 min\nB;gas;６２０，５;;3 MW per minute;"
    table = study.feed("resources", rows).table("resources")
    read = table["pmax_mw", "energy_mwh", "ramp_mw_per_min", "start_minutes"].rows()
    assert read == [(1050.5, 4000, 2.5, 10), (620.5, None, 3, None)]


@pytest.mark.parametrize(
    ("cell", "said"),
    [
        ("50 kW", "is not in MW. Convert it. If the whole file is in kW, add"),
        ("50 MWh", "is not in MW. Convert it."),
        ("$8.00", "is not a number. Write the number of MW alone"),
        ("100¹", "is not a number"),
        ("MW", "is not a number"),
    ],
)
def test_another_unit_is_refused(study, cell, said):
    assert f"'{cell}' {said}" in refusal(study.feed("resources", f"{','.join(FLEET)}\nA,gas,{cell}"), "resources")


def test_the_unit_in_the_settings_is_the_cells_own(study):
    study.settings('[[inputs.files]]\npath = "resources"\nunit = "kW"')
    assert study.feed("resources", f"{','.join(FLEET)}\nA,gas,500 kW").table("resources")["pmax_mw"].item() == 0.5
    assert "is not in kW" in refusal(study.feed("resources", f"{','.join(FLEET)}\nA,gas,500 MW"), "resources")


@pytest.mark.parametrize(
    ("feed", "rows", "start"),
    [
        ("reserves", "interval_end,interval_minutes,reg_up_mw,spin_mw,non_spin_mw\n2024-06-01 01:00Z,5 min,1,1,1", 55),
        ("meter", "resource_id,date,hour_ending,interval,interval_minutes,mwh\nA,2024-05-31,18,3,15 min,1", 30),
    ],
)
def test_an_intervals_length_may_have_its_unit(study, feed, rows, start):
    assert study.feed(feed, rows).table(feed)["interval_start"].item() == utc(2024, 6, 1, 0, start)


def test_a_zero_with_its_unit_fills_the_skipped_hour(study):
    study.feed("system_load", "Date,HR,CAISO\n3/10/2024,1,5 MW\n3/10/2024,2,0 MW\n3/10/2024,3,6 MW")
    assert study.table("system_load")["load_mw"].to_list() == [5, 6]


@pytest.mark.parametrize(("title", "warned"), [("In kW", True), ("At $8/kW-month", False), ("Over 500 kW", False)])
def test_a_titles_unit_is_not_that_of_a_price_or_a_threshold(study, title, warned):
    study.feed("resources", f"{title}\n{','.join(FLEET)}\nA,gas,5").table("resources")
    assert ["a title that names a unit" in text for text in study.warnings] == [True] * warned


def fleet(study, *cells):
    put(study, "resources", "a.xlsx", workbook(a=[FLEET, *([f"R{n}", "gas", cell] for n, cell in enumerate(cells))]))
    return study


def test_a_sheets_text_settles_its_decimal_comma(study):
    table = fleet(study, "12,4", 7.25, "1,125", "1.050,5").table("resources")
    assert table["pmax_mw"].to_list() == [12.4, 7.25, 1.125, 1050.5]
    assert "(3 rows, at lines 2, 4, 5): numbers typed as text are read with a decimal comma" in study.warnings[0]
    assert fleet(study, "1,125", 7.25).table("resources")["pmax_mw"].to_list() == [1125, 7.25]


@pytest.mark.parametrize("setting", ["", 'decimal = ","'])
def test_beside_a_decimal_comma_a_point_parts_thousands_only_in_text(study, setting):
    study.settings(f'[[inputs.files]]\npath = "resources"\n{setting}')
    table = fleet(study, "12,4", "0,5", "1.125", 2.125).table("resources")
    assert table["pmax_mw"].to_list() == [12.4, 0.5, 1125, 2.125]
    assert "1.124 both as a number and as text" in refusal(fleet(study, "12,4", "0,5", "1.124", 1.124), "resources")


@pytest.mark.parametrize("other", ["1.050 MW", " 1.050", "1,050.5", "1,050", "1.050"])
def test_a_sheet_whose_marks_disagree_is_refused(study, other):
    assert 'decimal = ","' in refusal(fleet(study, "12,4", other), "resources")


def test_hidden_rows_and_percentages_count_as_stored_and_are_named(study):
    rows = [
        [*FLEET, "efficiency", "share"],
        ["A", "gas", (0.5, "0%"), (0.9, "0%"), None],
        ["B", "gas", (50, '0"%"'), None, (0.1, "0%")],
        ["C", "gas", (0.25, "0.0%"), None, None],
    ]
    put(study, "resources", "a.xlsx", formatted(rows, hidden=[3, 9]))
    assert study.table("resources")["pmax_mw"].to_list() == [0.5, 50, 0.25]
    hidden, percent = study.warnings
    assert "a.xlsx (line 3): rows that the sheet hides" in hidden
    assert "a.xlsx (2 rows, at lines 2, 4): a cell of pmax_mw is shown as a percentage" in percent


def test_a_percentage_in_a_column_a_month(study):
    put(study, "declared_qc", "a.xlsx", formatted([["resource_id", "year", "JAN", "FEB"], ["A", 2026, 5, (0.5, "0%")]]))
    study.table("declared_qc")
    assert any("(line 2): a cell of qc_mw is shown as a percentage" in warning for warning in study.warnings)


def test_a_pmax_above_the_whole_system_is_doubted_until_its_unit_is_set(study):
    study.feed("resources", f"{','.join(FLEET)}\nA,gas,500000\nB,nuclear,2300").table("resources")
    assert "(line 2): pmax_mw is above the load of the whole ISO" in study.warnings[0]
    study.settings('[[inputs.files]]\npath = "resources"\nunit = "kW"').table("resources")
    assert study.warnings == []


@pytest.mark.parametrize(("later", "warned"), [(1.5, True), (0, False), (9000, False)])
def test_a_requirement_whose_unit_changes_between_years(study, later, warned):
    rows = f"local_area,year,requirement_mw,lse\nBay,2025,1200,\nBay,2026,{later},\nBay,2026,1,S"
    study.feed("local_requirements", rows).table("local_requirements")
    assert ["line 2: 1200 MW for 'Bay', against 1.5 in" in text for text in study.warnings] == [True] * warned
