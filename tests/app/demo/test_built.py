"""The demo as a new user meets it: built by the command, and then taken through the tutorial."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import polars as pl
import pytest

from firmcap import Project
from firmcap.schemas.feeds import FEEDS

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("demo-built")]
PAGE = Path(__file__).parents[3] / "docs/tutorial.md"


def run(folder, *line):
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    done = subprocess.run(line, cwd=folder, env=os.environ | {"PATH": path}, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done


def blocks(language):
    return re.findall(rf"```{language}\n(.*?)```", PAGE.read_text(encoding="utf-8"), re.DOTALL)


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    """The demo's folder, and the process that made it."""
    folder = tmp_path_factory.mktemp("built") / "study"
    return folder, run(folder.parent, "firmcap", "demo", folder)


def test_the_demo_builds_every_product(built):
    folder, done = built
    assert str(folder / "outputs/2026/report.html") in done.stdout
    for table in (*FEEDS, "nqc_list", "flex_allocations", "positions", "raaim_settlements", "forced_outage_rates"):
        assert Project(folder).table(table).height, table
    assert "Dollars against MW" in (folder / "outputs/2024/report.html").read_text(encoding="utf-8")


def test_it_warns_only_of_what_it_holds_on_purpose(built):
    warnings = [line for line in built[1].stderr.splitlines() if line.startswith("Warning")]
    meant = ("pooled for hydro", ": KETTLE_BEND_PEAKER.", "Load spikes")
    assert [line for line in warnings if not any(words in line for words in meant)] == []


def test_its_lses_are_long_and_short_in_each_way(built):
    project = Project(built[0])
    positions = project.table("positions")
    assert positions.filter(lse="LSE_01")["position_mw"].min() > 0
    short = positions.filter(pl.col("position_mw") < 0, test="slice").select("lse", "binding").rows()
    assert {("LSE_03", "hour"), ("LSE_04", "charging"), ("LSE_05", "stored_energy")} <= set(short)
    august = project.table("slice_stack").filter(lse="LSE_03", month=8)
    lacking = pl.sum_horizontal("firm_mw", "wind_mw", "solar_mw", "storage_mw") < pl.col("required_mw")
    assert august.filter(lacking)["hour_ending"].to_list() == [20]
    problems = set(project.table("showing_problems").select("lse", "problem").rows())
    assert problems == {("LSE_02", "oversold"), ("LSE_06", "oversold")}


def test_every_command_of_the_tutorial_runs_and_prints_what_the_page_shows(built, tmp_path):
    """Its first command finds the demo built, and so must keep the user's changes and build nothing."""
    settings = shutil.copytree(built[0], tmp_path / "study", symlinks=True) / "firmcap.toml"
    settings.write_text(noted := settings.read_text() + "\n# The user's note.\n")
    folder, commands = tmp_path, "".join(blocks("console")).split("$ ")[1:]
    assert len(commands) > 5
    for command, *shown in map(str.splitlines, commands):
        if command.startswith("cd "):
            folder /= command.removeprefix("cd ")
            continue
        done = run(folder, "sh", "-c", command)
        if command.startswith("firmcap demo"):
            assert ("Building" in done.stderr, settings.read_text()) == (False, noted)
        for line in shown:
            assert " ".join(line.split()) in " ".join(done.stdout.split())
    [script] = blocks("python")
    assert "ALDER_SLOUGH_CC" in run(folder, sys.executable, "-c", script).stdout
