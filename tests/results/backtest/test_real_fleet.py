"""Looking ahead on the real 2024 project, against the separate computation that comes with its data."""

import io

import polars as pl
import pytest

from firmcap.pipeline.results.outlook.ranges import outlook
from firmcap.pipeline.results.what_if.costs import what_if
from tests.kit import Study

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("real-ahead")]


@pytest.fixture(scope="module")
def real(shared, tmp_path_factory):
    return Study(shared / "data/projects/caiso-2024", tmp_path_factory.mktemp("real")).finish()


def test_the_backtests_scores_and_its_report(real, tmp_path):
    windows = ("--fit", "2024-01-01..2024-07-31", "--test", "2024-08-01..2024-12-31")
    done = real.run("backtest", "--year", 2026, *windows, "--format", "csv", "--out", tmp_path)
    scores = pl.read_csv(io.StringIO(done.stdout)).with_columns(pl.col("error_mw", "bias_mw").round())
    assert scores.select("predictor", "resources", "error_mw", "bias_mw", "verdict").rows() == [
        ("none", 598, 4119, 4119, "worse"),
        ("fuel_mean", 598, 3598, -243, "worse"),
        ("cushion", 598, 2718, -243, "baseline"),
        ("aah", 598, 2656, -10, "noise"),
        ("all_hours", 598, 2678, -239, "noise"),
    ]
    page = (tmp_path / "report.html").read_text("utf-8")
    assert page.count("<svg") == 4
    assert all(words in page for words in ("within the noise", "Estimate", "DIABLO_7_UNIT 1"))


def test_the_outlook_for_2027_has_november_and_december_to_go_on(real):
    found = outlook(real.layout, 2027)
    # Those two months have no odds of their own, so each of their days is a mean day of the season's 181.
    assert found.seasons["passed"].to_list() == pytest.approx([60 / 181, 0], abs=0.002)
    rows = found.resources.drop_nulls()
    assert rows.filter(
        (pl.col("low_mw") > pl.col("expected_mw")) | (pl.col("expected_mw") > pl.col("high_mw"))
    ).is_empty()
    assert "no hour of November, December" in " ".join(found.notices)


def test_a_what_if_equals_a_build_on_the_edited_reports(real, tmp_path):
    edited = Study(tmp_path / "edited", real.work).settings((real.folder / "firmcap.toml").read_text())
    for path in (real.folder / "inputs").rglob("*.*"):
        link = edited.folder / path.relative_to(real.folder)
        link.parent.mkdir(parents=True, exist_ok=True)
        link.symlink_to(path)
    outage = "DIABLO_7_UNIT 1,2024-08-01 10:20,2024-08-15,900"
    header = "outage_id,outage_type,nature_of_work,resource_id,start,end,curtailment_mw"
    built = edited.feed("outages", f"{header}\nNEW,forced,PLANT_TROUBLE,{outage}").table("nqc_list")
    changes = what_if(real.layout, 2026, [outage]).resources
    after = real.table("nqc_list").join(changes, on=["month", "resource_id"], how="left", maintain_order="left")
    assert changes["resource_id"].n_unique() > 100
    assert after["after_mw"].fill_null(after["nqc_mw"]).to_list() == pytest.approx(built["nqc_mw"].to_list(), abs=1e-7)
