"""`compare --out` on the rivals. Without UCAP, ALDER_1 rises from 86 to 100 MW and BIRCH_1 from 65 to 100."""

import json
import shutil

import openpyxl
import polars as pl
import pytest
from pytest import approx

from firmcap import Project
from firmcap.pipeline.app.cli.formats import print_as
from firmcap.pipeline.results.compare.report import _worded
from firmcap.pipeline.results.compare.text import describe_positions
from tests.results.outputs.fleet import words

NO_UCAP, MARGIN = "ucap.enabled=false", "position.reserve_margin=0.05"


@pytest.fixture(scope="module")
def filed(rivals, tmp_path_factory):
    folder = tmp_path_factory.mktemp("filed")
    return Project(rivals.folder).compare(2026, settings=[NO_UCAP, MARGIN], out=folder), folder


def test_it_gives_each_lses_change_of_position_and_the_equivalent_margin(filed, capsys):
    found, _ = filed
    changes = found.positions.filter(test="system", month=8).select("scenario", "lse", "change_mw")
    assert {(scenario, lse): mw for scenario, lse, mw in changes.rows()} == approx(
        {
            (NO_UCAP, "Aurora Energy"): 14 * 80 / 123.21,
            (NO_UCAP, "Borealis Power"): 14 * 43.21 / 123.21 + 35,
            (NO_UCAP, "Comet"): 0,
            (MARGIN, "Aurora Energy"): 6,
            (MARGIN, "Borealis Power"): 5,
            (MARGIN, "Comet"): 0.5,
        }
    )
    # Of 480 MW of DQC, the plants lose 14 + 35 and the imports 2 × 35.
    margins = found.margins.filter(month=8).select("project_equivalent_margin", "equivalent_margin").rows()
    assert margins == [approx((1.15 * 361 / 480 - 1, other)) for other in (0.15, 1.05 * 361 / 480 - 1)]
    text = " ".join(str(found).split())
    assert "in August is 15.00% for a margin of 15.00%. Under the project's rules it is -13.51%" in text
    assert "Aurora Energy System Aug -13.16 -4.07 +9.09" in text
    print_as("json", found)
    assert {"positions", "margins", "rules"} <= json.loads(capsys.readouterr().out).keys()


def test_the_report_and_the_workbook_have_the_causes_and_the_rules(filed):
    _, folder = filed
    page, book = words(folder), openpyxl.load_workbook(folder / "comparison.xlsx")
    assert "Synthetic data" in page and book.sheetnames[0] == "By month (synthetic)"
    assert "August has 4 winners (+119.00 MW) and 0 losers" in page
    assert "Its NQC in August is 480.00 MW, against the project's 361.00 MW." in page
    assert page.index("caiso-ucap-2021") < page.index("each LSE's position by name") < page.index("4 winners")
    assert "BIRCH_1 +35.00 65.00 100.00 method" in page
    assert (NO_UCAP, "Aug", "gas", 49, 221, 270, 2, 0, 0) in book["By fuel and month"].values
    spread = [row[2:] for row in book["Spread"].values if row[1] == "Aug"]
    assert spread == [("winners", "10 to 25%", 1, 14), ("winners", "25% or more", 3, 105)]
    _, *rules = book["Rules that differ"].values
    assert [row[1:4] for row in rules] == [
        ("ucap.enabled", "true", "false"),
        ("position.reserve_margin", "0.15", "0.05"),
    ]
    assert all(row[4] and row[4] in page and row[5] == "set by --set" for row in rules)


def test_a_change_is_that_of_the_printed_figures_and_a_fleet_alone_is_described():
    sides = {"project_position_mw": [-1.004, 5.0], "position_mw": [2.004, None], "change_mw": [3.008, None]}
    positions = pl.DataFrame(sides).with_columns(month=8, level=pl.lit("fleet"))
    assert _worded(positions)["change_mw"].to_list() == [approx(3), None]
    assert list(describe_positions(positions)) == [
        "The whole fleet's least position is +2.00 MW, against -1.00 MW under the project's rules."
    ]


def test_a_fault_in_the_positions_leaves_the_lists_compared(rivals, tmp_path):
    project = shutil.copytree(rivals.folder, tmp_path / "project")
    (project / "inputs/lse_forecast/data.csv").write_text("lse,year,month,hour_ending,load_mw\nComet,2026,8,1,5")
    found = Project(project).compare(2026, settings=MARGIN, month=8)
    assert (found.resources.height, found.positions.height) == (6, 0)
    assert "The positions are left out" in found.warnings["project"][-1]
