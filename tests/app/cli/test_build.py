import shutil
import subprocess
import sys
from importlib.metadata import version

import dagster as dg
import pytest

from firmcap import FirmcapError, Project
from tests.assets.small import GAS_A_MW, LATE_OUTAGE, OUTAGE_HEADER, august, history, write_small
from tests.kit import Study


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    study = write_small(Study(tmp_path_factory.mktemp("built") / "study"))
    Project(study.folder).build(2026, only="nqc")
    return study


@pytest.fixture
def built(original, tmp_path):
    """A copy of a built project, in a folder whose name would trip a URL or a pattern."""
    return Study(shutil.copytree(original.folder, tmp_path / "50% [copy]"))


def runs(study):
    with history(study) as instance:
        return instance.get_runs(ascending=True)


@pytest.mark.slow
def test_a_build_ends_with_totals_and_files_and_says_what_it_left_out(firmcap, study, caplog):
    result = firmcap("build", "--year", 2026, "--project", write_small(study).folder)
    assert august(study) == {2026: 457.5}
    assert "gas" in result.stdout
    assert "nqc_list.csv" in result.stdout
    assert "report.html" in result.stdout
    assert "Left out flex for 2026" in caplog.text
    assert "Left out raaim for 2026" in caplog.text


def test_a_changed_file_runs_only_what_rests_on_it_and_in_the_copy_alone(built, original):
    Project(built.feed("outages", LATE_OUTAGE, "late.csv").folder).build(2026, "nqc")
    assert august(built, "GAS_B") == {2026: 155}
    with history(built) as instance:
        events = instance.all_logs(instance.get_runs()[0].run_id, dg.DagsterEventType.ASSET_MATERIALIZATION)
    selected = {event.dagster_event.asset_key.path[0] for event in events}
    assert {"outages", "supply_cushion", "nqc_list", "nqc_outputs"} <= selected
    assert not {"resources", "system_load", "reserves", "showings"} & selected
    assert august(original, "GAS_B") == {2026: 200}
    assert len(runs(original)) == 1


def test_set_flags_are_the_runs_config(built):
    Project(built.folder).build(2026, "nqc", "ucap.first_assessment_year=2024")
    assert august(built) == {2026: 465}  # 500 x (0.70 x 0.9 + 0.30)
    assert runs(built)[1].run_config["resources"]["project"]["config"] == {"set": ["ucap.first_assessment_year=2024"]}


@pytest.mark.slow
def test_an_unchanged_build_needs_no_dagster_and_restores_a_deleted_output(built):
    listing = built.layout.outputs(2026) / "nqc_list.csv"
    before = listing.read_bytes()
    listing.unlink()
    code = "import firmcap, sys; firmcap.Project().build(2026, 'nqc'); assert 'dagster' not in sys.modules"
    subprocess.run([sys.executable, "-c", code], cwd=built.folder, check=True)
    assert listing.read_bytes() == before


@pytest.mark.slow
def test_a_failing_year_does_not_stop_the_others(built):
    with pytest.raises(FirmcapError, match="Could not build nqc for 2027"):
        Project(built.folder).build([2024, 2027, 2025], "nqc")
    assert august(built) == GAS_A_MW
    outcomes = {run.tags["dagster/partition"]: run.is_success for run in runs(built)}
    assert outcomes == {"2024": True, "2025": True, "2026": True, "2027": False}


@pytest.mark.slow
def test_bad_input_ends_with_one_clean_message_and_keeps_the_list(built):
    built.feed("outages", f"{OUTAGE_HEADER}9,GAS_B,forced,PLANT_TROUBLE,2024-01-01,2024-01-02,lots", "bad.csv")
    built.feed("resources", "resource_id,fuel,pmax_mw\nGAS_C,gas,1", "more.csv")
    done = built.run("build", "--year", 2026, "--only", "nqc")
    assert (done.returncode, done.stdout) == (1, "")
    assert done.stderr.count("lots") == 1
    assert "bad.csv" in done.stderr
    assert "Traceback" not in done.stderr
    assert "dagster" not in done.stderr.lower()
    assert august(built) == {2026: 457.5}
    assert Project(built.folder).table("resources").height == 2


@pytest.mark.parametrize("line", [[], ["--year", 1999], ["--year", 2026, "--only", "ncq"]])
def test_wrong_usage_has_status_2(firmcap, study, line):
    assert firmcap("build", "--project", study.folder, *line).exit_code == 2


def test_a_project_without_feeds_cannot_be_built(study):
    with pytest.raises(FirmcapError, match="Nothing can be built for 2026"):
        Project(study.folder).build(2026)


@pytest.mark.slow
def test_positions_come_after_their_list_and_work_leaves_the_project_folder_as_it_was(study, tmp_path):
    paths = Project(write_small(study).folder, tmp_path / "elsewhere").build(2026, "position", "ucap.enabled=false")
    assert tmp_path / "elsewhere/outputs/2026/nqc_list.xlsx" in paths
    assert sorted(path.name for path in study.folder.iterdir()) == ["firmcap.toml", "inputs"]


def test_a_product_that_was_built_is_not_left_out_quietly(built):
    shutil.rmtree(built.layout.inputs / "outages")
    done = built.run("build", "--year", 2026, "--year", 2025)
    assert done.returncode == 1
    assert "Error: Could not build nqc for 2026. nqc was built for 2026 before" in done.stderr
    assert f"its old outputs in {built.layout.outputs(2026)}" in done.stderr
    assert "Left out nqc for 2025" in done.stderr
    assert "\n\nError: Could not build anything for 2025" in done.stderr
    assert august(built) == {2026: 457.5}


def test_a_lost_feed_is_named_and_progress_tells_what_is_reused(firmcap, built, caplog):
    line = "build", "--year", 2026, "--only", "nqc", "--project", built.folder
    built.feed("adjustments", "year,resource_id,field,value,reason\n2026,GAS_B,nqc_mw,190,Test")
    firmcap(*line)
    assert august(built, "GAS_B") == {2026: 190}
    assert " nqc_list\n" in caplog.text
    assert "has no files, but" not in caplog.text
    shutil.rmtree(built.layout.inputs / "adjustments")
    firmcap(*line)
    assert " nqc_list (reused)\n" in caplog.text
    assert "Warning: inputs/adjustments/ has no files, but the last build of nqc for 2026 read 1 there" in caplog.text


def test_a_commands_run_is_among_those_of_its_job_in_the_ui(built):
    [run] = runs(built)
    assert (run.job_name, run.tags_for_storage()[".dagster/repository"]) == ("nqc", "__repository__@firmcap")


def test_version_names_the_release(firmcap):
    result = firmcap("--version")
    assert (result.exit_code, result.stdout) == (0, f"firmcap {version('firmcap')}\n")


@pytest.mark.parametrize("size", ["lots", "2", "0GB", "0.0 MB"])
def test_a_bad_memory_limit_gets_an_example(study, size):
    with pytest.raises(FirmcapError, match=r'engine\.memory_limit = .* e\.g\. "2GiB"'):
        Project(study.folder).build(2026, settings=f"engine.memory_limit={size}")
