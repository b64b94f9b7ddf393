"""The report and the workbooks of the market that is worked out by hand."""

from contextlib import closing

import openpyxl
import pytest

from firmcap.pipeline.core.store.store import Store
from firmcap.pipeline.results.outputs.finish import finish_product
from firmcap.pipeline.results.outputs.page import write_page
from firmcap.pipeline.results.outputs.reported import ReportContext
from firmcap.pipeline.results.report.position.sections import position_sections
from firmcap.pipeline.results.report.position.workbooks import position_sheets
from tests.methods.position.market import LSES, SETTINGS, fleet

pytestmark = pytest.mark.xdist_group("market")
HOSTILE = "=2+2 <b>"


@pytest.fixture
def outputs(built_market):
    return built_market.layout.outputs(2026)


def test_the_workbooks_have_the_figures_and_no_formula(outputs):
    book = openpyxl.load_workbook(outputs / "positions.xlsx")
    slices = dict(book["Slice of day"].iter_rows(min_row=2, values_only=True))
    assert (slices["EXAMPLE"], slices["DRAINED"], slices[HOSTILE]) == (-10, -8, -18)
    assert ("EXAMPLE", "Aug", "Storage", *[0] * 17, *[40] * 5, 0, 0) in book["Hourly stacks"].values
    assert not [cell for sheet in book for row in sheet for cell in row if cell.data_type == "f"]
    efc = {row[0]: row[2:14] for row in openpyxl.load_workbook(outputs / "efc_list.xlsx").active.values}
    assert (efc["Resource ID"][0], efc["BATTERY"], efc["GAS"]) == ("JAN", (200,) * 12, (None,) * 12)


def test_a_product_without_any_test_still_writes_its_files(study):
    fleet(study.settings(SETTINGS), "resource_id,fuel,pmax_mw\nGAS,gas,10")
    with study.build() as build:
        files = {path.name: path for path in finish_product(build, "position").files}
    assert {"positions.xlsx", "efc_list.xlsx"} < files.keys()
    assert "No test has its inputs" in files["report.html"].read_text(encoding="utf-8")


def test_the_report_leads_with_who_is_short(outputs):
    html = (outputs / "report.html").read_text(encoding="utf-8")
    assert "10 of 13 LSEs are short in some test and month. The largest shortfall is 45.00 MW: FIRST in Jan" in html
    assert "so the stacks assume 4 hours at their DQC: HYBRID, PLAIN_BATTERY." in html
    assert HOSTILE not in html
    assert "Local <i>2 short</i>" in html


def test_one_lses_page_and_sheets_name_no_other(built_market, tmp_path):
    with closing(ReportContext.open(Store(built_market.layout.store), "position", 2026)) as built:
        write_page(tmp_path / "own.html", "Own", 2026, position_sections(built, "FIRST"), [built.snapshot.rules])
        cells = str([sheet.cells() for sheet in position_sheets(built, "FIRST")])
    assert "Local <i>short</i>" in (tmp_path / "own.html").read_text(encoding="utf-8")
    for text in (cells, (tmp_path / "own.html").read_text(encoding="utf-8")):
        assert "SOLD_TWICE" in text
        assert [name for name in (*LSES, "2+2", "PLAIN_BATTERY") if name in text] == ["FIRST"]


@pytest.mark.slow
def test_a_cell_opens_its_stack(outputs, page):
    errors = []
    page.on("pageerror", errors.append)
    page.goto((outputs / "report.html").as_uri())
    panel = page.locator("#board-month")
    assert panel.locator("h3").inner_text() == "EMPTY_HANDED, August 2026"

    page.locator("[data-grid=slice] tr", has_text="EXAMPLE").get_by_role("button", name="−10").click()
    assert "stored energy binds" in panel.inner_text()
    heights = {
        name: panel.locator(f"rect[fill='{colour}']").evaluate_all("all => all.map((r) => r.height.baseVal.value)")
        for name, colour in (("firm", "#8a96a3"), ("storage", "#009e73"), ("short", "#d55e00"))
    }
    unit = heights["firm"][0] / 110
    assert heights == {
        name: pytest.approx([mw * unit] * hours, rel=1e-4)
        for name, mw, hours in (("firm", 110, 24), ("storage", 40, 5), ("short", 10, 5))
    }

    page.locator("[data-test=system]").click()
    assert page.locator("[data-grid=slice]").is_hidden()
    page.locator("[data-grid=system] tr", has_text=HOSTILE).get_by_role("button").click()
    assert panel.locator("h3").inner_text() == f"{HOSTILE}, August 2026"
    page.set_viewport_size({"width": 375, "height": 800})
    assert page.evaluate("document.documentElement.scrollWidth") == 375
    assert errors == []
