"""The report in Chromium, on the fleet of `fleet.py`. No test may cause an error, a dialog or a request."""

import re
import shutil
import subprocess
from calendar import month_abbr

import polars as pl
import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect, sync_playwright

from firmcap.pipeline.core.store.store import Store
from firmcap.pipeline.results.outputs.blocks import Col, Grid
from firmcap.pipeline.results.outputs.page import write_page
from firmcap.pipeline.results.outputs.reported import ReportContext
from firmcap.pipeline.results.report.ucap.explorer import list_explorer
from tests.kit import Study
from tests.methods.ucap.conftest import Evenings
from tests.results.audit.conftest import PEAK
from tests.results.outputs.fleet import IMAGE, SCRIPT, finish

pytestmark = [pytest.mark.slow, pytest.mark.skipif(not shutil.which("chromium"), reason="needs chromium on PATH")]


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=shutil.which("chromium"), args=["--no-sandbox"])


@pytest.fixture
def page(browser, fleet):
    page = browser.new_page()
    faults = []
    page.on("console", lambda message: faults.append(message.text))
    page.on("pageerror", faults.append)
    page.on("dialog", lambda dialog: (faults.append(dialog.message), dialog.dismiss()))
    page.on("request", lambda request: request.is_navigation_request() or faults.append(request.url))
    page.goto((fleet / "report.html").as_uri())
    yield page
    page.close()
    assert faults == []


def listed(page):
    return page.locator("#list tbody a")


def waterfall(page):
    return page.locator(".waterfall td.n")


def test_searching_finds_a_resource_and_its_page_explains_it(page):
    page.get_by_label("Search resources").fill("big riv")
    expect(listed(page)).to_have_text(["BIG"])
    listed(page).click()
    expect(waterfall(page)).to_have_text(["500.00", "−20.00", "480.00", "−30.00", "450.00", "−63.00", "387.00"])
    resource = page.get_by_role("dialog")
    expect(resource).to_contain_text("0.7 × 0.8000 (2024) + 0.3 × 1.0000 (no record) = 0.8600")
    expect(resource).to_contain_text("71 · plant trouble2024-05-01 to 2024-10-31, up to 100 MW−63.00 MW")
    resource.get_by_label("January").click()
    expect(waterfall(page).last).to_have_text("450.00")
    expect(resource).to_contain_text("No outage lowered its availability")
    page.keyboard.press("Escape")
    expect(resource).to_be_hidden()


def test_the_timeline_puts_an_outage_and_a_gap_on_their_days(page):
    listed(page).get_by_text("=1+1").click()

    def days(path):
        tops = page.locator(path).get_attribute("d").split("V")[1:-1]
        return [day for day, top in enumerate(tops) if top == "0h1"]

    # The peak season starts on 1 May: 31 May is day 30, 1 to 10 August are days 92 to 101, and the 12th is 103.
    assert days(".deep .unseen") == [30]
    assert days(".deep .lost") == days(".span .lost") == [*range(92, 102), 103]
    expect(page.get_by_role("dialog")).to_contain_text("Its counting method takes no factor from them")


def test_the_list_sorts_with_empty_values_last_and_filters(page):
    by_nqc = page.locator("#list").get_by_role("button", name="NQC", exact=True)
    by_nqc.click()
    expect(listed(page)).to_have_text(["BIG", SCRIPT, "NEW", "=1+1", "BLANK"])
    page.locator("#list th[aria-sort] button").click()
    expect(listed(page)).to_have_text(["=1+1", "NEW", SCRIPT, "BIG", "BLANK"])
    expect(page.locator("#list tfoot")).to_contain_text("502.00")
    page.locator("#list-month").select_option("January 2026")
    expect(listed(page)).to_have_text(["=1+1", SCRIPT, "BIG", "BLANK"])
    page.locator("#list-fuel").select_option("gas")
    expect(page.locator("#list tfoot")).to_contain_text("515.00")


def test_other_tables_sort_by_number(page):
    table = page.get_by_role("region", name="August 2026 by fuel")
    table.get_by_role("button", name="Pmax").click()
    expect(table.locator("td:first-child")).to_have_text(["gas", "solar", "storage", "Total"])


def test_markup_in_ids_and_names_stays_text_and_a_link_reopens_the_page(page):
    page.get_by_label("Search resources").fill("<script>")
    listed(page).click()
    page.reload()
    resource = page.get_by_role("dialog")
    expect(resource.get_by_role("heading", level=2)).to_have_text(IMAGE)
    expect(resource).to_contain_text(SCRIPT)
    expect(resource).to_contain_text("<b>72</b>")
    expect(page.locator("img")).to_have_count(0)


def test_a_resource_that_cannot_be_counted_shows_why_and_no_zero(page):
    listed(page).get_by_text("BLANK").click()
    expect(waterfall(page)).to_have_text(["20.00", *"––––––"])
    expect(page.get_by_role("dialog").locator(".note")).to_contain_text("declared", ignore_case=True)


def test_a_link_to_an_unknown_resource_says_so(page):
    listed(page).get_by_text("BIG").click()
    page.evaluate("location.hash = 'resource=<i>NOPE'")
    expect(page.get_by_role("dialog")).to_contain_text("No resource “<i>NOPE” is on the list for 2026")
    expect(waterfall(page)).to_have_count(0)


@pytest.mark.parametrize("typed", ["big", "  B I G ", "big_river", "BIGRIVER"])
def test_search_passes_over_case_spaces_and_punctuation(page, typed):
    page.get_by_label("Search resources").fill(typed)
    expect(listed(page).first).to_have_text("BIG")
    expect(listed(page).filter(has_text="NEW")).to_have_count(0)


def test_a_link_keeps_its_month_and_back_returns_to_the_report(page):
    resource, start = page.get_by_role("dialog"), page.url
    page.get_by_role("region", name="Flags by MW").get_by_role("link").first.click()
    expect(resource).to_contain_text("From Pmax to NQC, August 2026")
    expect(resource).to_contain_text("short_record: Seasons that count: 1 of 3.")
    resource.get_by_label("March").click()
    link = page.url
    page.go_back()
    expect(resource).to_be_hidden()
    assert page.url == start
    page.go_forward()
    resource.get_by_role("button", name="Close").click()
    expect(page).to_have_url(start)
    page.goto("about:blank")
    page.goto(link.replace("BIG", "big%20"))
    expect(resource).to_contain_text("From Pmax to NQC, March 2026")


def test_a_resources_page_marks_defaults_and_prices_a_day_out(page):
    listed(page).get_by_text("BIG").click()
    resource = page.get_by_role("dialog")
    expect(resource).to_contain_text("gas · dispatchable (default) · partly deliverable · standard method")
    expect(resource).to_contain_text("WSAAF: weighted seasonal average availability factor")
    # HE17 to HE21 of each August day are among a whole season's 883: 450 MW × 5 / 883 × 0.45, 0.35 and 0.20.
    expect(resource).to_contain_text("in August is expected to take 1.15, then 0.89, then 0.51 MW")
    page.keyboard.press("Escape")
    page.get_by_label("Resources with a flag").select_option("no_record")
    expect(listed(page)).to_have_text(["NEW"])
    expect(page.locator("#list-count")).to_have_text("Showing 1 of 1. MW in August 2026. Flag: no_record.")


def test_without_javascript_the_page_says_so_and_offers_no_dead_link(browser, fleet):
    with browser.new_context(java_script_enabled=False) as context:
        page = context.new_page()
        page.goto((fleet / "report.html").as_uri())
        expect(page.locator("noscript p").first).to_contain_text("JavaScript is off")
        expect(page.locator("noscript p").first).to_be_in_viewport()
        expect(page.locator("#list")).to_be_hidden()
        expect(page.locator('a[href^="#resource="]').first).to_have_css("pointer-events", "none")


@pytest.fixture
def tables(page, tmp_path):
    """A page with 240 rows of a wide table, and a folded one with the same filter."""
    rows = [(f"R{n}", "North" if n % 2 else "South", month_abbr[n % 12 + 1], 1e9 * n) for n in range(240)]
    frame = pl.DataFrame(rows, ["id", "sc", "month", "usd"], orient="row")
    frame = frame.with_columns(more=pl.col("usd"), most=pl.col("usd"))
    columns = [Col("id", "Plant"), Col("sc", "Coordinator", filter=True), Col("month", "Month")]
    grids = [Grid("Charges", frame, [*columns, *(Col(name, name) for name in ("usd", "more", "most"))])]
    grids.append(Grid("Folded", frame[:2].with_columns(id=pl.format("Hidden{}", "id")), columns, folded=True))
    write_page(tmp_path / "tables.html", "Tables", 2026, {"Tables": grids}, [])
    page.goto((tmp_path / "tables.html").as_uri())
    return page.get_by_role("region", name="Charges")


def test_months_sort_by_the_calendar(tables):
    tables.get_by_role("button", name="Month").click()
    assert tables.locator("td:nth-child(3)").all_text_contents()[::20] == month_abbr[1:]


def test_on_a_phone_a_row_keeps_its_name(page, tables):
    page.set_viewport_size({"width": 390, "height": 740})
    assert tables.evaluate("box => { box.scrollLeft = 999; return box.scrollLeft }") > 100
    assert tables.locator("td").first.bounding_box()["x"] == tables.bounding_box()["x"]


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="needs pdftotext on PATH")
def test_on_paper_tables_keep_their_headings_their_filter_and_what_is_folded(page, tables):
    page.get_by_label("Coordinator").first.select_option("North")
    expect(tables.locator("tbody tr:visible")).to_have_count(120)
    printed = subprocess.run(["pdftotext", "-layout", "-", "-"], input=page.pdf(), capture_output=True, check=True)
    *sheets, _ = printed.stdout.decode().split("\f")
    assert len(sheets) > 2 and all("Plant" in sheet for sheet in sheets)
    assert "Showing 120 of 240 rows. Coordinator: North." in sheets[0]
    assert "HiddenR1" in sheets[-1] and "South" not in "".join(sheets)


@pytest.mark.parametrize("width", [1280, 390])
def test_axe_finds_no_serious_fault_in_the_report_or_a_resources_page(page, width):
    page.set_viewport_size({"width": width, "height": 800})
    found = Axe().run(page).response["violations"]
    listed(page).get_by_text("BIG").click()
    expect(page.get_by_role("dialog")).to_be_visible()
    found += Axe().run(page).response["violations"]
    assert [(v["id"], v["nodes"][0]["html"]) for v in found if v["impact"] in ("serious", "critical")] == []


def test_pools_hydro_and_hybrids_show_the_figure_that_counts(page, tmp_path):
    evenings = Evenings(Study(tmp_path))
    evenings.fleet("""
        resource_id,fuel,pmax_mw,scheduling_coordinator,provider,poi_mw
        TIE,import,100,SC,,
        CUT,import,100,SC,,
        DR,demand_response,10,,P,
        DAM,hydro,50,,,
        MIX,hybrid,100,,,70
        GAS,gas,100,,,
    """)
    evenings.outages(
        f"1,CUT,forced,ICCP,{PEAK},40,\n2,MIX,forced,ICCP,{PEAK},50,\n3,GAS,forced,ICCP,{PEAK},6,"
        f"\n4,GAS,forced,PLANT_TROUBLE,{PEAK},4,\n5,GAS,forced,RTU_RIG,{PEAK},0.001,"
    )
    evenings.feed("dispatches", "resource_id,interval_start,dispatched_mw,delivered_mw\nDR,2024-07-01 17:00,10,5")
    bids = (f"DAM,2024-07-01 {hour}:00,{mw}" for hour, mw in zip(range(17, 21), (10, 30, 30, 30), strict=True))
    evenings.feed("bids", "\n".join(["resource_id,interval_start,bid_mw", *bids]))
    finish(evenings.study)
    for resource, text in {
        "TIE": "imports of SC is 0.7 × 0.8000 (2024) + 0.3 × 1.0000 (no record) = 0.8600. NQC is 100.00 × 0.8600",
        "DR": "performance of P is 0.7 × 0.5000 (2024) + 0.3 × 1.0000 (no record) = 0.6500",
        "DAM": "0.8 × 30.00 + 0.2 × 10.00 = 26.00 MW",
        "MIX": "100.00 × 0.6500 = 65.00 MW; its interconnection limit, 70.00 MW",
    }.items():
        page.goto((evenings.study.layout.outputs(2026) / "report.html").as_uri() + f"#resource={resource}")
        expect(page.locator(".basis")).to_contain_text(text)
    expect(waterfall(page).filter(has_text="−")).to_have_text(["−30.00", "−5.00"])
    # GAS loses 7 MW by the standard method. The others lose 14 + 14 + 3.5 + 24 + 35.
    expect(page.locator("#nqc-findings")).to_contain_text(
        "Lost otherwise: hybrid method, 35 MW; import method, 28 MW; hydro method, 24 MW; "
        "demand response method, 3.50 MW."
    )
    # 0.7 of each cause's MW. The last takes 0.0007 MW, which is not "−0.00".
    page.evaluate("location.hash = 'resource=GAS'")
    causes = ["iccp−4.20 MW", "plant trouble−2.80 MW", "rtu rigunder 0.01 MW", "All causes−7.00 MW"]
    expect(page.locator(".causes tr")).to_have_text(causes)
    expect(page.get_by_role("dialog")).not_to_contain_text("−0.00")
    # A page of one import alone still has its factor, and does not name the coordinator.
    built = ReportContext.open(Store(evenings.study.layout.store), "nqc", 2026, only=["TIE"])
    write_page(tmp_path / "tie.html", "TIE", 2026, {"The list": list_explorer(built)}, built.all_rules)
    page.goto((tmp_path / "tie.html").as_uri() + "#resource=TIE")
    expect(page.locator(".basis")).to_contain_text("imports of its pool is 0.7 × 0.8000 (2024)")
    assert not re.search(r"\b(SC|CUT)\b", page.content())


def test_nothing_overflows_a_phone_and_a_resource_prints_alone(page):
    page.set_viewport_size({"width": 390, "height": 740})
    assert page.evaluate("document.documentElement.scrollWidth") == 390
    listed(page).get_by_text("BIG").click()
    assert page.evaluate("document.getElementById('resource').scrollWidth") <= 390
    page.emulate_media(media="print")
    expect(page.locator("article")).to_be_hidden()
    expect(page.get_by_role("dialog").get_by_text("Estimate")).to_be_visible()


def test_under_the_cpuc_staffs_method_a_resource_has_its_own_seasons_and_outages(page, study):
    finish(study, "ucap.method=eford", "coverage.min_share=0.7")
    page.goto((study.layout.outputs(2026) / "report.html").as_uri() + "#resource=BIG")
    expect(page.locator("#nqc-findings")).to_contain_text("(EFORd), on the outages of 2024.")
    # A fifth of Pmax is out all summer: 500 × 0.8.
    expect(waterfall(page).last).to_have_text("400.00")
    resource = page.get_by_role("dialog")
    expect(resource).to_contain_text("availability assessment hours, summer season")
    expect(resource).to_contain_text("1 × 0.8000 (2024) = 0.8000")
    expect(resource).to_contain_text("71 · plant trouble2024-05-01 to 2024-10-31, up to 100 MW−0.2000")


def test_a_long_list_without_ucap_comes_a_page_at_a_time(page, study):
    rows = "\n".join(f"R{n:04},gas,{n}" for n in range(1, 1501))
    study.feed("resources", f"resource_id,fuel,pmax_mw\n{rows}")
    finish(study, "ucap.enabled=false", "qc.source=computed")
    page.goto((study.layout.outputs(2026) / "report.html").as_uri())
    expect(listed(page)).to_have_count(15)
    # 1 + 2 + ... + 1,500
    expect(page.locator("#list tfoot")).to_contain_text("1,125,750.00")
    page.get_by_role("button", name="Show all").click()
    expect(listed(page)).to_have_count(1500)
    page.get_by_label("Search resources").fill("r1234")
    listed(page).click()
    expect(waterfall(page).last).to_have_text("1,234.00")
