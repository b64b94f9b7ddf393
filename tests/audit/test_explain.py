import json
import shutil
import subprocess
import sys

import pytest

from firmcap import FirmcapError, Project
from firmcap.pipeline.demo import write_demo
from tests.audit.conftest import finished
from tests.kit import Study


def redone(arithmetic):
    return eval(arithmetic.replace("×", "*").replace("−", "-"), {"__builtins__": {"min": min, "max": max}})


def test_the_way_from_pmax_to_nqc(project):
    found = project.explain("MOSS_1", 2026)
    # A tenth is out all season, and 46% for 8 of its 184 days: the SAAF is 0.88.
    assert [(step["name"], step["arithmetic"]) for step in found["steps"]] == [
        ("Pmax", None),
        ("QC", "min(90, 100)"),
        ("DQC", "min(90, 80)"),
        ("SAAF 2024", "1 − 88.32 / 736"),
        ("WSAAF", "0.7 × 0.88 + 0.3 × 1"),
        ("NQC", "80 × 0.916"),
    ]
    taken = {"qc": 10, "deliverability": 10, "interconnection": 0, "availability": 6.72, "adjustment": 0}
    assert found["reductions_mw"] == pytest.approx(taken)
    assert "Its NQC is 73.28 MW, 6.72 MW less" in str(found)
    assert "Straw Proposal" in {rule["rule"]: rule for rule in found["rules"]}["ucap.excluded_natures"]["citation"]


def test_each_costly_outage_has_its_mw_dates_and_rows(project):
    long, trip = project.explain("MOSS_1", 2026)["outages"]
    assert (long["lost_mw"], trip["lost_mw"]) == pytest.approx((80 * 0.7 * 0.1, 80 * 0.7 * 0.02))
    assert (trip["nature_of_work"], trip["start"], trip["end"]) == (
        "PLANT_TROUBLE",
        "2024-07-01 00:00",
        "2024-07-09 00:00",
    )
    assert (trip["source_file"], trip["source_line"]) == ("inputs/outages/data.csv", 4)
    assert [(row["source_line"], row["assessed_hours"]) for row in trip["rows"]] == [(3, 12), (4, 20)]


def test_each_outage_that_is_left_out_has_its_rule(project):
    found = project.explain("MOSS_1", 2026)
    assert {row["outage_id"]: (row["rule"], row["source_line"]) for row in found["left_out"]} == {
        "line": ("ucap.excluded_natures", 5),
        "work": ("ucap.outage_types", 6),
        "test": ("iso_initiated", 7),
        "fire": ("exempt_outage", 8),
        "night": ("outside_hours", 9),
        "void": ("no_mw", 10),
    }
    assert "(inputs/adjustments/data.csv, line 2): Evacuated" in " ".join(str(found).split())


def test_an_adjustment_follows_the_methods_value(project):
    *_, by_method, adjusted = project.explain("MOSS_1", 2026, month=9)["steps"]
    assert (by_method["value"], adjusted["value"], adjusted["source_line"]) == pytest.approx((73.28, 60, 3))


def test_the_month_is_the_listed_one_nearest_to_august(project):
    found = project.explain("late", 2026)
    assert (found["resource_id"], found["month"], found["interval"]) == ("LATE", 10, None)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("MOS_1", 2026), "Did you mean MOSS_1"),
        (("point", 2026), "Did you mean MOSS_1"),
        (("'; drop", 2026), "shows the IDs"),
        (("GONE", 2026), "in service on no day"),
        (("LATE", 2026, 8), "not in service in August 2026.*10, 11, 12"),
        (("LATE", 2026, 13), "not a month"),
        (("LATE", 2027), "Built so far: 2026"),
        (("LATE", "2026@1"), "firmcap publish"),
    ],
)
def test_a_mistake_is_named(project, arguments, message):
    with pytest.raises(FirmcapError, match=message):
        project.explain(*arguments)


def test_it_says_when_a_cited_file_has_changed_since_the_build(small, tmp_path):
    copy = Study(shutil.copytree(small.folder, tmp_path / "copy"))
    assert Project(copy.folder).explain("MOSS_1", 2026)["changed_files"] == []
    copy.feed("outages", "outage_id")
    assert "lines may have moved: inputs/outages/data.csv" in str(Project(copy.folder).explain("MOSS_1", 2026))


@pytest.mark.slow
def test_the_command_prints_json_and_imports_nothing_slow(small):
    assert json.loads(small.run("explain", "=1+1", "--year", 2026, "--format", "json").stdout)["nqc_mw"] == 32.5
    code = "import firmcap, sys; str(firmcap.Project(sys.argv[1]).explain('MOSS_1', 2026)); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code, small.folder], capture_output=True, text=True, check=True)
    assert not {"dagster", "pandera", "polars", "pydantic"} & set(loaded.stdout.split())


@pytest.fixture(scope="module")
def demo(tmp_path_factory):
    folder = tmp_path_factory.mktemp("demo")
    write_demo(folder)
    return Study(folder)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("settings", "methods"),
    [
        ((), {"standard", "import", "demand_response", "variable", "hybrid", "qf", "non_dispatchable", "hydro"}),
        (("ucap.method=eford",), {"eford", "variable", "dqc"}),
        (("ucap.enabled=false",), {"dqc"}),
    ],
)
def test_under_every_method_the_arithmetic_can_be_redone_and_the_outages_add_up(demo, settings, methods):
    project = finished(demo, 2026, *settings)
    listed = project.table("nqc_list").join(project.table("qualifying_capacity"), on=["month", "resource_id"])
    kinds = listed.filter(month=8).group_by("method", "qc_method", "fuel", maintain_order=True).last()
    assert set(kinds["method"]) == methods
    assert project.diff(2026, 2026).resources.is_empty()
    for row in kinds.iter_rows(named=True):
        found = project.explain(row["resource_id"], 2026)
        assert found["steps"][-1]["value"] == row["nqc_mw"]
        assert "Synthetic data" in str(found)
        assert json.loads(json.dumps(found)) == found
        for step in (step for step in found["steps"] if step["arithmetic"]):
            assert redone(step["arithmetic"]) == pytest.approx(step["value"], abs=0.002 if step["unit"] else 2e-6)
        if row["method_factor"] is not None:
            lost = [sum(outage[key] for outage in found["outages"]) for key in ("factor_lost", "lost_mw")]
            assert lost == pytest.approx([1 - row["method_factor"], found["reductions_mw"]["availability"]], abs=1e-9)
