"""The figures are those worked out in `fleet.py`. In August DQC is 600 and NQC 387 + 65 + 10 + 40 = 502."""

import csv
import re

import openpyxl

from tests.results.outputs.fleet import IMAGE, SCRIPT, finish, words


def test_the_report_gives_the_findings(fleet):
    text = words(fleet)
    assert (
        "The fleet counts for 502 MW in August 2026, 16.3% less than its deliverable capacity. "
        "Gas loses most: 98 MW. Under the standard method the costliest cause is plant trouble: 63 MW."
    ) in text
    assert "rests on 1 of 3 assessment years (2024). For 4 resources, 30% to 100% of a factor assumes" in text
    assert "NQC is empty in some or all months for BLANK" in text
    # The 690 MW of Pmax with an NQC lose 20 + 40 to the QC rules, 30 to deliverability, and 98 to outages.
    assert "690 −60 630 −30 600 −98 502" in text
    assert "Resources listed with less NQC than DQC: 2 of 5." in text and "Lost otherwise" not in text
    assert "gas 3 620 580 550 452 98 0.8218" in text
    assert "Total 5 710 630 600 502 98 0.8367" in text


def test_the_report_gives_the_assessment_hours_and_the_gaps(fleet):
    text = words(fleet)
    # A fifth of 4,416 - 24 peak hours is 878, and of 4,368 off-peak hours 874.
    assert "Of these 1,752 hours, 100% fall in hours ending 17 to 21." in text
    assert "peak 2024 4,416 4,392 99.5% 878" in text
    assert "Outages 8,760 99.7% 2024-05-31" in text
    assert "Net load 8,784 100.0% none" in text


def test_the_report_cites_the_rules_that_were_used_and_no_others(fleet):
    text = words(fleet)
    assert "ucap.first_assessment_year 2024 set by firmcap.toml" in text
    assert re.search(r"ucap\.weights \[0\.45, 0\.35, 0\.2\] \w", text)
    assert "flex.mssc_mw" not in text


def test_the_workbook_has_the_isos_layout(fleet):
    sheet = openpyxl.load_workbook(fleet / "nqc_list.xlsx").worksheets[0]
    assert sheet.title == "2026 NQC List (estimate)"
    header, *body = sheet.values
    assert header[:4] == ("Resource ID", "Local Area", "Generator Name", "JAN") and header[14] == "DEC"
    rows = {row[0]: row[1:] for row in body}
    months = [450] * 4 + [387] * 6 + [450] * 2
    assert rows["BIG"][:19] == ("Bay Area", "Big River", *months, "Y (default)", "PD", 450, "gas", "standard")
    assert rows["BIG"][19] == "one_outage; short_record" and rows["NEW"][15] == "FC (default)"
    assert rows["NEW"][2:14] == (None,) * 6 + (40,) * 6
    assert rows["BLANK"][2:14] == (None,) * 12 and "declared" in rows["BLANK"][-1].lower()
    assert (rows["=1+1"][1], rows[SCRIPT][1]) == ("=2+2", IMAGE)
    assert {cell.data_type for row in sheet for cell in row} == {"s", "n"}


def test_every_sheet_prints_at_eight_points_or_more_with_its_headings(fleet):
    for sheet in openpyxl.load_workbook(fleet / "nqc_list.xlsx").worksheets[:2]:
        assert sheet.print_title_rows and sheet.print_title_cols
        fitted = sheet.sheet_properties.pageSetUpPr and sheet.sheet_properties.pageSetUpPr.fitToPage
        # A character is 5.25 pt wide, and a landscape page has 734 pt between its margins.
        width = 5.25 * sum(column.width * (column.max - column.min + 1) for column in sheet.column_dimensions.values())
        assert 11 * (734 / width if fitted else sheet.page_setup.scale / 100) >= 8


def test_the_report_says_how_far_given_hours_agree_and_when_they_are_the_ones_assessed(study):
    study.feed(
        "critical_hours", "interval_start\n2024-01-15 03:00\n2024-07-01 17:00\n2024-07-01 18:00\n2024-07-01 03:00"
    )
    folder = study.layout.outputs(2026)
    finish(study)
    # Two of the peak season's 878 hours are given, and none of the off-peak season's 874.
    assert "selects too: 0.2% in peak 2024, 0.0% in off-peak 2024." in words(folder)
    assert "peak 2024 878 3 2 0.2%" in words(folder)
    finish(study, "ucap.hours=given")
    text = words(folder)
    assert "measured in the hours that the critical_hours feed selects" in text and "Of these 4 hours" in text
    assert "smallest supply cushion" not in text and "input of the cushion" not in text
    assert 'not in firmcap.toml 1 ucap.hours = "given"' in text


def test_the_csv_has_the_same_list(fleet):
    with (fleet / "nqc_list.csv").open(encoding="utf-8") as file:
        august = {r["resource_id"]: r["nqc_mw"] for r in csv.DictReader(file) if r["month"] == "8"}
    assert august == {"BIG": "387.00", SCRIPT: "65.00", "'=1+1": "10.00", "NEW": "40.00", "BLANK": ""}


def test_without_ucap_the_report_has_no_cushion_and_its_files_go(study):
    folder = study.layout.outputs(2026)
    assert (folder / "supply_cushion.csv").exists()
    done = finish(study, "ucap.enabled=false")
    assert not (folder / "supply_cushion.csv").exists()
    assert done.summaries[0].rows[-1] == ["Total", "5", "710", "630", "600", "600", "0", "1.0000"]
    assert "600 MW in August 2026. Under these rules NQC is the deliverable capacity" in words(folder)
    assert "Assessment hours" not in words(folder)


def test_a_list_with_nothing_counted_shows_no_zero(study):
    study.feed("resources", "resource_id,fuel,pmax_mw\nBLANK,gas,20")
    done = finish(study, "ucap.enabled=false")
    assert done.summaries[0].rows[-1] == ["Total", "1", "20", "–", "–", "–", "–", "–"]
    assert "No resource can be counted in August 2026." in words(study.layout.outputs(2026))
