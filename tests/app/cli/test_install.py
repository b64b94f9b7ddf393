"""The package as users install it, run outside the checkout. This downloads its dependencies."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[3]

pytestmark = [
    pytest.mark.slow,
    pytest.mark.skipif(not os.environ.get("FIRMCAP_TEST_INSTALL"), reason="set FIRMCAP_TEST_INSTALL=1 to install"),
]


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_an_installed_firmcap_runs_the_demo(source, tmp_path):
    def run(*command):
        return subprocess.run(command, cwd=tmp_path, check=True, stdout=subprocess.PIPE, text=True).stdout

    requirement = f"git+{ROOT.as_uri()}"
    if source == "wheel":
        run("git", "clone", "--quiet", ROOT, "clone")
        run(sys.executable, "-m", "build", "--outdir", "dist", "clone")
        shutil.rmtree(tmp_path / "clone")
        [requirement] = (tmp_path / "dist").glob("*.whl")
    run(sys.executable, "-m", "venv", "env")
    run("env/bin/pip", "install", "--quiet", "--no-compile", requirement)
    assert "report.html" in run("env/bin/firmcap", "demo", "demo")
    months = "select count(distinct month) from nqc_list"
    assert run("env/bin/firmcap", "query", months, "--project", "demo", "--format", "csv").split()[-1] == "12"
    shutil.rmtree(tmp_path / "env")
