import gzip
import json
import shutil
import subprocess
import sys
from datetime import date

import polars as pl
import pytest

from firmcap import FirmcapError, Project
from firmcap.pipeline.app.demo import write_demo
from firmcap.pipeline.results.wording import apportioned
from tests.kit import Study
from tests.methods.ucap.conftest import warm_evenings
from tests.results.audit.conftest import PEAK, finished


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
        "open": ("ucap.outage_types", 11),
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


@pytest.fixture(scope="module")
def awkward(tmp_path_factory):
    evenings = warm_evenings(Study(tmp_path_factory.mktemp("awkward")), tmp_path_factory)
    evenings.fleet("resource_id,fuel,pmax_mw\nA,gas,100.0\nROUNDED,gas,100.006")
    evenings.outages(
        f"""all,A,forced,ICCP,2024-07-01 00:00,2024-07-03 18:30,100,
        inside,A,forced,ICCP,2024-07-02 00:00,2024-07-03 00:00,25,
        after,A,forced,ICCP,2024-07-03 18:30,2024-07-05 00:00,60,
        fits,A,forced,ICCP,2024-07-04 00:00,2024-07-05 03:00,40,
        night,A,forced,ICCP,2024-07-05 01:00,2024-07-06 00:00,90,
        1,ROUNDED,forced,ICCP,{PEAK},10.005,"""
    )
    return finished(evenings.study)


def test_an_outage_that_shares_the_cap_is_marked(awkward):
    found = awkward.explain("A", 2026)
    sharing = {row["outage_id"]: row["shares_cap_with"] for row in found["outages"]}
    assert sharing == {"all": ["inside"], "inside": ["all"], "after": [], "fits": [], "night": []}
    assert "inside *" in str(found) and "An exemption returns less" in " ".join(str(found).split())


def test_notes_do_not_run_together(project):
    note = project.explain("MOSS_1", 2026, "sep")["note"]
    assert note == "Only 80 MW is deliverable. NQC adjusted: Repairs. Outage fire is exempt: Evacuated"


def test_a_reduction_is_printed_as_one_figure(awkward):
    # 0.7 × 10.005 = 7.0035 leads from 100.01 to 93.00.
    text = str(awkward.explain("ROUNDED", 2026))
    assert "93.00 MW, 7.01 MW less" in text and "availability -7.01" in text and "so 7.01 MW" in text


def test_rounded_parts_add_up_and_keep_their_order():
    assert apportioned([0.184, 0.183, 0.182], 0.55) == [0.19, 0.18, 0.18]
    assert apportioned([0.5, 0.5, 0.001], 0.99) == [0.5, 0.49, 0]


def test_settings_may_be_a_dict_and_a_table_is_suggested(project):
    settings = {"ucap.new_resource_weights": ((1.0,), (0.55, 0.45))}
    common = {"coverage.outages": [(date(2023, 11, 1), date(2024, 10, 31))]}
    compared = project.compare(2026, settings=settings, common=common, month="August").resources
    assert compared.filter(resource_id="MOSS_1")["nqc_mw"].to_list() == pytest.approx([80 * 0.88])
    with pytest.raises(FirmcapError, match="Did you mean nqc_list"):
        project.table("nqc")


@pytest.mark.slow
def test_the_command_prints_json_and_imports_nothing_slow(small):
    assert (
        json.loads(small.run("explain", "=1+1", "--year", 2026, "--month", "Aug", "--format", "json").stdout)["nqc_mw"]
        == 32.5
    )
    code = "import firmcap, sys; str(firmcap.Project(sys.argv[1]).explain('MOSS_1', 2026)); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code, small.folder], capture_output=True, text=True, check=True)
    assert not {"dagster", "pandera", "polars"} & set(loaded.stdout.split())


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
        (("ucap.method=eford", "eford.limit_hybrids=true"), {"eford", "interconnection", "variable", "dqc"}),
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


@pytest.mark.slow
def test_limits_meters_losses_and_bids_are_cited_by_a_line_of_their_own(demo):
    project = finished(demo)

    def cited(resource, name):
        found = project.explain(resource, 2026)
        row = next(row for row in found["steps"] + found["outages"] if name in row.get("name", row.get("outage_id")))
        path = demo.folder / row["source_file"]
        if path.suffix == ".parquet":
            return row, str(pl.read_parquet(path).row(row["source_line"] - 1))
        text = (gzip.decompress(path.read_bytes()) if path.suffix == ".gz" else path.read_bytes()).decode()
        return row, text.splitlines()[row["source_line"] - 1]

    for resource, name, feed in (
        ("WICKER_BASIN_HYBRID", "(dynamic limits)", "dynamic_limits"),
        ("DROVER_PASS_WIND", "QC of", "meter"),
        ("SABLE_FORK_HYDRO", "Median bid", "bids"),
    ):
        row, line = cited(resource, name)
        assert row["source_file"].startswith(f"inputs/{feed}/") and resource in line
    assert "no bid in 7 of the 10 years: 2015," in row["why"]
    row, line = cited("COOL_HOMES_DR", "Loss rate")
    assert row["why"].rpartition(" in ")[2] in line
    assert ") of COOL_HOMES_DR" in str(project.explain("COOL_HOMES_DR", 2026))


def test_a_blank_end_is_not_shown_as_if_the_file_gave_it(project):
    found = project.explain("MOSS_1", 2026)
    assumed = [(row["outage_id"], row["end"]) for row in found["outages"] + found["left_out"] if row["end_assumed"]]
    assert assumed == [("open", "2024-11-01 00:00")]
    assert " ".join(str(found).split()).count("(no end given)") == 1


def test_a_pools_records_say_so_too(evenings):
    evenings.fleet(
        "resource_id,fuel,pmax_mw,scheduling_coordinator\nA,import,200,SC\nB,import,50,SC\nDR,demand_response,10,"
    )
    evenings.outages(
        "open,B,forced,ICCP,2024-10-01 00:00,,15,\nshut,A,forced,ICCP,2024-10-01 00:00,2024-11-01 00:00,5,"
    )
    evenings.feed("dispatches", "resource_id,interval_start,dispatched_mw,delivered_mw\nDR,2024-07-01 17:00,10,2")
    project = finished(evenings.study)
    for resource, assumed in (("A", {"open": True, "shut": False}), ("DR", {"(dispatch 2024-07-01)": False})):
        found = project.explain(resource, 2026)
        assert {row["outage_id"]: row["end_assumed"] for row in found["outages"]} == assumed
        assert " ".join(str(found).split()).count("(no end given)") == sum(assumed.values())
