"""The figures are those worked out in `fleet.py`. In August DQC is 600 and NQC 387 + 65 + 10 + 40 = 502."""

import csv
import html
import re

import openpyxl

from tests.results.outputs.fleet import IMAGE, SCRIPT, finish, write_fleet


def words(folder):
    page = re.sub(r"<(script|style)\b.*?</\1>", "", (folder / "report.html").read_text("utf-8"), flags=re.DOTALL)
    return " ".join(html.unescape(re.sub(r"<[^>]+>", " ", page)).split())


def test_the_report_opens_on_the_findings(fleet):
    text = words(fleet)
    assert (
        "The fleet counts for 502 MW in August 2026, 16.3% less than its deliverable capacity. "
        "Gas loses most: 98 MW. Under the standard method the costliest cause is plant trouble: 63 MW."
    ) in text
    assert "rests on 1 of 3 assessment years (2024). For 4 resources, 30% to 100% of a factor assumes" in text
    assert "NQC is empty in some or all months for BLANK" in text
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
    assert rows["NEW"][2:14] == (None,) * 6 + (40,) * 6
    assert rows["BLANK"][2:14] == (None,) * 12 and "declared" in rows["BLANK"][-1].lower()
    assert (rows["=1+1"][1], rows[SCRIPT][1]) == ("=2+2", IMAGE)
    assert {cell.data_type for row in sheet for cell in row} == {"s", "n"}


def test_the_csv_has_the_same_list(fleet):
    with (fleet / "nqc_list.csv").open(encoding="utf-8") as file:
        august = {r["resource_id"]: r["nqc_mw"] for r in csv.DictReader(file) if r["month"] == "8"}
    assert august == {"BIG": "387.00", SCRIPT: "65.00", "'=1+1": "10.00", "NEW": "40.00", "BLANK": ""}


def test_without_ucap_the_report_has_no_cushion_and_its_files_go(tmp_path):
    study = write_fleet(tmp_path)
    folder = study.layout.outputs(2026)
    finish(study)
    assert (folder / "supply_cushion.csv").exists()
    done = finish(study, "ucap.enabled=false")
    assert not (folder / "supply_cushion.csv").exists()
    assert done.summaries[0].rows[-1] == ["Total", "5", "710", "630", "600", "600", "0", "1.0000"]
    assert "600 MW in August 2026. Under these rules NQC is the deliverable capacity" in words(folder)
    assert "Assessment hours" not in words(folder)


def test_a_list_with_nothing_counted_shows_no_zero(tmp_path):
    study = write_fleet(tmp_path).feed("resources", "resource_id,fuel,pmax_mw\nBLANK,gas,20")
    done = finish(study, "ucap.enabled=false")
    assert done.summaries[0].rows[-1] == ["Total", "1", "20", "–", "–", "–", "–", "–"]
    assert "No resource can be counted in August 2026." in words(study.layout.outputs(2026))
