"""The UI in Chromium."""

import os
import shutil
from contextlib import contextmanager
from pathlib import Path

import pytest
from playwright.sync_api import sync_playwright

from firmcap.pipeline.engine.registry import steps
from tests.assets.servers import BIN, serving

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
