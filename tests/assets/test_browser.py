"""The UI in Chromium."""

import os
import re
import shutil
from contextlib import contextmanager
from pathlib import Path

import pytest
from playwright.sync_api import expect, sync_playwright

from firmcap import Project
from firmcap.pipeline.app.demo import write_demo
from firmcap.pipeline.core.steps import steps
from tests.assets.servers import BIN, firmcap_ui, serving
from tests.assets.small import RESOURCES, write_small

pytestmark = pytest.mark.slow
MINUTES = 60_000


@contextmanager
def browser_page():
    if not shutil.which("chromium"):
        pytest.skip("needs Chromium")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=["--no-sandbox"])
        page = browser.new_page(viewport={"width": 1600, "height": 1000})
        page.set_default_timeout(2 * MINUTES)
        # The UI works offline, so nothing but its own server is asked.
        page.route(lambda url: not url.startswith(("http://127.0.0.1", "data:", "blob:")), lambda route: route.abort())
        yield page


def test_dagster_dev_loads_the_graph_in_a_checkout_without_a_project(tmp_path):
    environment = {**os.environ, "DAGSTER_HOME": str(tmp_path), "DAGSTER_DISABLE_TELEMETRY": "1"}
    command = [BIN / "dagster", "dev", "-w", "workspace.yaml"]
    with serving(command, cwd=Path(__file__).parents[2], env=environment) as ui:
        assert ui.assets() >= {*steps(), "nqc_outputs"}


def test_the_demos_list_is_materialized_from_the_ui(study):
    write_demo(study.folder)
    with browser_page() as page, firmcap_ui(study) as ui:
        page.goto(f"{ui.url}/locations/firmcap/jobs/nqc")
        page.get_by_role("button", name=re.compile("Materialize all")).click()
        page.get_by_text("Select a partition or create one").click()
        page.keyboard.type("2026")
        page.get_by_role("menuitem").filter(has_text="2026").click()
        page.get_by_text("Launch runs to materialize").click()
        with page.expect_response(re.compile("op=LaunchPipelineExecution")) as launch:
            page.get_by_role("button", name="Launch 1 run").click()
        run = launch.value.json()["data"]["launchPipelineExecution"]["run"]
        page.goto(f"{ui.url}/runs/{run['id']}")
        # The page follows the run by itself.
        ended = page.get_by_text(re.compile("^(Success|Failure)$")).first
        expect(ended).to_have_text("Success", timeout=8 * MINUTES)
    listed = Project(study.folder).table("nqc_list")
    assert listed.select("compliance_year", "month").unique().sort("month").rows() == [(2026, m) for m in range(1, 13)]
    assert (study.layout.outputs(2026) / "nqc_list.xlsx").exists()


def test_a_resources_name_stays_text_in_the_ui(study):
    names = ["<script>alert(1)</script>", "=1+1", "![x](x.png) | *y*"]
    write_small(study).feed("resources", RESOURCES + "".join(f"{name},gas,5\n" for name in names))
    assert study.run("build", "--year", 2026, "--only", "nqc").returncode == 0
    with browser_page() as page, firmcap_ui(study) as ui:
        dialogs = []
        page.on("dialog", lambda dialog: (dialogs.append(dialog.message), dialog.dismiss()))
        page.goto(f"{ui.url}/assets/resources")
        for name in names:
            expect(page.get_by_role("cell", name=name, exact=True)).to_be_visible(timeout=MINUTES)
        assert not dialogs
