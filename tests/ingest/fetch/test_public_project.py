"""From an empty folder to a list and a flex study, against a mock that serves the real samples in the ISO's layouts."""

import csv
import io
import zipfile
from datetime import datetime

import polars as pl
import pytest

from tests.kit import Study

pytestmark = pytest.mark.slow
# The rows of the ISO's downloads, and the columns that its history files have for them.
COLUMNS = {
    "demand.csv": {"Demand (5 min. avg.)": "Current demand"},
    "fuelsource.csv": {"Solar": "Solar", "Wind": "Wind"},
}


@pytest.fixture(scope="module")
def real_days(shared):
    """Each real day of 2018 and 2019, turned upright as a history file, by its date and the file's name."""
    files = {}
    for path in (shared / "data/projects/caiso-flex-2018/inputs/system_load").glob("*.zip"):
        name = "demand.csv" if "demand" in path.name else "fuelsource.csv"
        with zipfile.ZipFile(path) as archive:
            for member in (member for member in archive.namelist() if member.endswith(".csv")):
                (title, *times), *rows = filter(None, csv.reader(archive.read(member).decode("utf-8-sig").splitlines()))
                series = {COLUMNS[name][row[0]]: row[1:] for row in rows if row[0] in COLUMNS[name]}
                lines = [("Time", *series), *zip(filter(None, times), *series.values(), strict=False)]
                day = datetime.strptime(title.split()[-1], "%m/%d/%Y")
                files[f"{day:%Y%m%d}/{name}"] = "\r\n".join(map(",".join, lines)).encode()
    return files


@pytest.fixture
def project(server, shared, real_days, tmp_path):
    """A project from `init --public`. The one real outage report is of 2025, so 2019 lends it that day's load."""
    listed = io.BytesIO()
    with zipfile.ZipFile(listed, "w") as archive:
        archive.write(shared / "data/samples/resources/generating-capability-list-2019.csv", "list.csv")

    def answer(path):
        if path.endswith("prior-trade-date-report-20250406.xlsx"):
            return (shared / "data/samples/outages/prior-trade-date-report-20250406.xlsx").read_bytes()
        if "ATL_GEN_CAP_LST" in path:
            return listed.getvalue()
        return real_days.get(path.removeprefix("/outlook/history/").replace("2025", "2019"))

    server.answer = answer
    study = Study(tmp_path / "public")
    (study.folder / "firmcap.toml").unlink()
    succeed(study.run("init", "--public"))
    return study


def succeed(done):
    assert done.returncode == 0, done.stderr
    return done


def test_three_commands_give_a_list(project, server):
    days = ("--from", "2025-04-06", "--to", "2025-04-06")
    succeed(project.run("fetch", "all", *days, "--base-url", server.url, "--pause", 0))
    said = succeed(project.run("build", "--year", 2027)).stderr
    assert "off_peak 2025 (5 hours from 2025-04-06 to 2025-04-06)" in said
    assert "shifted" not in said
    april = pl.read_csv(project.folder / "outputs/2027/nqc_list.csv", infer_schema_length=None).filter(month=4)
    fuels = dict(april.select("resource_id", "fuel").rows())
    assert set(project.table("outages")["resource_id"]) <= fuels.keys()
    assert (fuels["DIABLO_7_UNIT 1"], fuels["AKINGS_6_AMESR1"]) == ("nuclear", "other")
    assert 0 < april["nqc_mw"].sum() < april["dqc_mw"].sum()


def test_the_flex_study_runs_on_fetched_load(project, server, shared):
    days = ("--from", "2018-07-01", "--to", "2018-08-01")
    succeed(project.run("fetch", "load", *days, "--base-url", server.url, "--pause", 0))
    project.feed("ver_capacity", (shared / "data/projects/caiso-flex-2018/inputs/ver_capacity/fleet.csv").read_text())
    settings = ("flex.load='unscaled'", "flex.months=[7]")
    # A separate computation on the ISO's own downloads gives 12,302 MW.
    need = project.table("flex_need", 2020, *settings).filter(forecast_year=2020)["need_mw"].item()
    assert need == pytest.approx(12_302, abs=0.5)
    assert project.table("system_load_warnings").is_empty()
