"""Pages that stand alone, of a whole list or of some resources, and the drawing of their charts."""

import os
import re
import zipfile

import polars as pl

from firmcap.pipeline.core.store.store import Store
from firmcap.pipeline.results.outputs import chart_engine, charts
from firmcap.pipeline.results.outputs.blocks import Chart, Text
from firmcap.pipeline.results.outputs.page import write_page
from firmcap.pipeline.results.outputs.registry import CHECK_FIRST, section
from firmcap.pipeline.results.outputs.reported import ReportContext
from firmcap.pipeline.results.outputs.workbook import write_workbook
from firmcap.pipeline.results.report.review.flags import flags
from firmcap.pipeline.results.report.ucap.explorer import list_explorer
from firmcap.pipeline.results.report.ucap.workbook import list_sheet
from tests.results.outputs.fleet import words

SHADES = {"mark": "rect", "encoding": {"color": {"field": "mw", "type": "quantitative"}}}


def test_a_page_has_its_labels_and_caveats_and_spells_out_each_acronym_once(tmp_path):
    sections = {"One": [Text("Two LSEs in HE18.")], "Empty": [], "Two": [Text("The LSE's UCAP, and CUCAP.")]}
    rules = [{"labels": {"synthetic": True}}, {"labels": {"caveats": ["No imports."]}}]
    write_page(tmp_path / "report.html", "RAAIM study", 2026, sections, rules)
    assert words(tmp_path).endswith(
        "RAAIM : Resource Adequacy Availability Incentive Mechanism. Check these first One Two Synthetic data "
        "Check these first Caveats 1 No imports. "
        "One LSE : load-serving entity. HE : hour ending, Pacific time. Two LSEs in HE18. "
        "Two UCAP : unforced capacity. The LSE's UCAP, and CUCAP."
    )


def test_the_outputs_of_some_resources_hold_nothing_of_the_others(fleet, tmp_path):
    built = ReportContext.open(Store(fleet.parents[1] / "store"), "nqc", 2026, only=["NEW", "=1+1"])
    sections = {CHECK_FIRST: flags(built), "The list": list_explorer(built)}
    write_page(tmp_path / "report.html", "Two plants", 2026, sections, built.all_rules)
    write_workbook(tmp_path / "list.xlsx", built, "Two plants", [list_sheet(built)])
    with zipfile.ZipFile(tmp_path / "list.xlsx") as book:
        workbook = b"".join(map(book.read, book.namelist())).decode()
    for text in (workbook, (tmp_path / "report.html").read_text("utf-8")):
        assert "New Battery" in text and "=2+2" in text
        assert not re.search("BIG|Big River|Bay Area|BLANK|alert|AMBIENT", text)


def test_a_chart_is_drawn_again_only_when_its_data_changes(orchard, monkeypatch):
    drawn = []
    monkeypatch.setattr(charts, "_draw", lambda spec: drawn.append(spec["data"]["values"]) or f"<svg>{drawn[-1]}</svg>")

    @section("apples", 1, "Charts")
    def two(built):
        yield from (Chart(name, built.table("apples")[[name]], SHADES) for name in ("amount_mw", "factor"))

    orchard.finish()
    orchard.give([("one", 1.0, 0.75)])
    orchard.finish()
    assert drawn == [[{"amount_mw": 1.0}], [{"factor": 0.5}], [{"factor": 0.75}]]
    assert re.findall("<svg>(.*?)</svg>", orchard.read("report.html")) == [str(drawn[0]), str(drawn[2])]


def test_a_chart_is_the_same_from_the_engines_process_and_after_its_end(monkeypatch):
    chart = Chart("Shades", pl.DataFrame({"mw": [1, 2]}), SHADES)

    def draw():
        drawings = charts.Drawings()
        list(drawings.start([chart]))
        return drawings.svg(chart)

    with monkeypatch.context() as patch:
        patch.setattr(chart_engine, "to_svg", None)
        first = draw()
        assert draw() == first
    [(used, defined)] = re.findall(r'"url\(#([^)]+)\)".*<linearGradient id="([^"]+)"', first)
    assert defined == used
    engine = charts._engine(os.getpid())
    engine.kill()
    engine.wait()
    assert draw() == first
