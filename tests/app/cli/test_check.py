"""`firmcap init` and `firmcap check`."""

import pytest

from firmcap.schemas.feeds import FEEDS
from tests.ingest.readers.kit import OUTAGES, outage, put, report

pytestmark = pytest.mark.slow


def test_init_writes_templates_that_count_once_they_are_filled_in(study):
    (study.folder / "firmcap.toml").unlink()
    assert study.run("init").returncode == 0
    assert {path.parent.name for path in study.folder.glob("inputs/*/template.csv")} == set(FEEDS)
    with study.build() as build:
        assert not any(map(build.has, FEEDS))
    with (study.folder / "inputs/loss_factors/template.csv").open("a") as file:
        file.write("North,0.06\n")
    assert "is a project already" in study.run("init").stdout
    assert study.table("loss_factors")["service_area"].to_list() == ["North"]


def test_check_shows_the_calendar_and_builds_nothing(study):
    for day in (1, 2, 5):
        put(study, "outages", f"{day}.xlsx", report(f"4/{day}/2025", outage("1")))
    study.feed("resources", "resource_id,fuel,pmax_mw,Owner\nOTHER,gas,5,Z").feed("meters", "a,b")
    study.feed("meter", "resource_id,interval_start,mwh\nOTHER,2025-04-01 00:00,1\nOTHER,2025-04-01 03:00,4000")
    done = study.run("check")
    assert done.returncode == 0, done.stderr
    assert "outages 2025 . . . 3 . . . . . . . ." in " ".join(done.stdout.split())
    assert "outages: 2025-04-01 to 2025-04-05, missing 2025-04-03 to 2025-04-04." in done.stdout
    assert "Columns that are not read:\n" in done.stdout
    assert "  resources: 'Owner'\n" in done.stdout
    assert "Hours missing: 2 of OTHER" in done.stdout
    assert "far above Pmax for OTHER (4,000 MW against 5)" in done.stderr
    assert "matches no resource: PLANT_1_UNIT 1" in done.stderr
    assert "inputs/meters is not read: it is not the folder of a feed. Did you mean meter?" in done.stderr
    assert not (study.folder / "firmcap.duckdb").exists()


def test_check_reports_the_problems_of_all_feeds_in_one_run(study):
    study.feed("resources", "resource_id,fuel,pmax_mw\nA,steam,5\nB,gas,-5")
    study.feed("elcc", "fuel,year,month,factor\nwind,2026,13,0.1")
    study.feed("outages", f"{OUTAGES}\n1,A,forced,PLANT_TROUBLE,2024-06-01,,5")
    done = study.run("check")
    assert done.returncode == 1
    for said in ("line 2, column fuel", "line 3, column pmax_mw", "line 2, column month", "[coverage]"):
        assert said in done.stderr
    assert "Traceback" not in done.stderr


def test_build_gives_the_warnings_of_check_and_the_report_shows_them(study):
    study.settings('extends = "cpuc-qc-2010"\n[qc]\nsource = "declared"')
    study.feed("resources", "resource_id,fuel,pmax_mw\nA,gas,100").feed("adjustment", "a,b")
    study.feed("declared_qc", "resource_id,year,month,qc_mw\nA,2026,1,0.09\nGHOST,2026,1,5")
    checked, built = study.run("check"), study.run("build", "--year", 2026)
    assert (checked.returncode, built.returncode) == (0, 0), built.stderr
    warnings = checked.stderr.splitlines()
    assert len(warnings) == 3
    assert [line for line in warnings if line not in built.stderr] == []
    report = (study.folder / "outputs/2026/report.html").read_text(encoding="utf-8")
    assert "under a hundredth" in report
    assert "inputs/adjustment is not read" in report


def test_a_missing_feed_is_traced_to_its_misnamed_folder(study):
    study.feed("resources", "resource_id,fuel,pmax_mw\nA,gas,100").feed("outage", OUTAGES)
    done = study.run("build", "--year", 2026, "--only", "nqc")
    assert done.returncode == 1
    assert "inputs/outage is not read: it is not the folder of a feed. Did you mean outages?" in done.stderr
