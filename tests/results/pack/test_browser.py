"""A pack and a comparison in Chromium."""

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from firmcap import Project
from tests.results.outputs.test_browser import browser, pytestmark

__all__ = ["browser", "pytestmark"]


@pytest.mark.parametrize("kind", ["coordinator", "lse", "comparison"])
def test_it_fits_a_phone_and_axe_finds_no_serious_fault(rivals, browser, tmp_path, kind):
    project = Project(rivals.folder)
    if kind == "comparison":
        project.compare(2026, settings="ucap.enabled=false", out=tmp_path)
    else:
        project.pack(2026, tmp_path, **{kind: {"coordinator": "Northwind", "lse": "Aurora Energy"}[kind]})
    page, faults = browser.new_page(), []
    page.on("pageerror", faults.append)
    page.goto((tmp_path / "report.html").as_uri())
    for width in (1280, 390):
        page.set_viewport_size({"width": width, "height": 800})
        assert page.evaluate("document.documentElement.scrollWidth") <= width
        found = Axe().run(page).response["violations"]
        faults += [(v["id"], v["nodes"][0]["html"]) for v in found if v["impact"] in ("serious", "critical")]
    if kind != "comparison":
        place = page.get_by_role("region", name="The costliest first") if kind == "lse" else page.locator("#list tbody")
        place.get_by_text("ALDER_1").click()
        expect(page.get_by_role("dialog")).to_contain_text("0.7 × 0.8000 (2024) + 0.3 × 1.0000 (no record) = 0.8600")
    assert faults == []
