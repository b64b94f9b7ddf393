"""The ISO's fleet of 2024, against the figures of a separate minute-by-minute computation."""

import csv
import gzip
import shutil
from pathlib import Path

import polars as pl
import pytest

from firmcap.pipeline.core.build import Build
from firmcap.pipeline.core.rules.layers import before_their_time, rule_set
from firmcap.pipeline.core.rules.resolve import resolve
from tests.kit import Study
from tests.results.audit.conftest import finished

pytestmark = pytest.mark.slow

EARLIER = ("fleet.infer_start=[]", "ucap.short_record=as_new")


@pytest.fixture(scope="module")
def copy(shared, tmp_path_factory):
    """Makes a project of some feeds. All share one store, so that the outages are read once."""
    real, work = shared / "data/projects/caiso-2024", tmp_path_factory.mktemp("store")

    def of(*feeds, **samples):
        folder = tmp_path_factory.mktemp("caiso-2024")
        shutil.copyfile(real / "firmcap.toml", folder / "firmcap.toml")
        for feed in [*feeds, *samples]:
            source = real / "inputs" if feed in feeds else shared / "data/samples"
            shutil.copytree(source / feed, folder / "inputs" / feed)
        return Study(folder, work)

    return of


@pytest.fixture(scope="module")
def real(copy):
    return copy("outages", "resources", "declared_qc", "system_load", "corrections", critical_hours=True)


@pytest.fixture(scope="module")
def uncorrected(copy):
    return copy("outages", "resources", "declared_qc", "system_load", critical_hours=True)


def fleet_saaf(study, *settings):
    """The SAAF of each fuel's eligible resources in each season, weighted by Pmax."""
    fleet = study.table("resource_months", 2026, *settings).filter("ra_eligible", month=8).drop("season")
    rows = study.table("seasonal_availability", 2026, *settings).filter("counted").join(fleet, on="resource_id")
    weighted = rows.group_by("fuel", "season").agg((pl.col("saaf") * pl.col("pmax_mw")).sum() / pl.sum("pmax_mw"))
    return {(fuel, season): round(saaf, 4) for fuel, season, saaf in weighted.rows()}


def august_totals(study, *settings):
    august = study.table("nqc_list", 2026, *settings).filter(month=8)
    return round(august["dqc_mw"].sum()), round(august["nqc_mw"].sum())


def agreement(study, *settings):
    rows = study.table("hours_agreement", 2026, *settings).select("season", "assessment_hours", "share").rows()
    return {season: (hours, round(share, 3)) for season, hours, share in rows}


def test_the_figures_of_the_estimate(real):
    assert agreement(real) == {"peak": (878, 0.867), "off_peak": (581, 0.775)}
    saaf = fleet_saaf(real)
    assert (saaf["gas", "peak"], saaf["gas", "off_peak"]) == (0.9203, 0.9134)
    assert (saaf["storage", "peak"], saaf["storage", "off_peak"]) == (0.9351, 0.9605)
    assert real.table("resource_attributes").filter(origin="inferred")["resource_id"].n_unique() == 51
    assert august_totals(real) == (51_695, 48_128)
    assert real.table("list_flags").filter(month=8, flag="qc_borrowed").height == 417


def test_the_page_on_the_sources_quotes_this_estimate(real):
    page = (Path(__file__).parents[3] / "docs/sources.md").read_text(encoding="utf-8")
    cushion_mw = real.table("cushion_by_season").filter(season="peak", percentile=20)["cushion_mw"].item()
    share = real.table("assessment_windows").filter(season="peak", assessment_share=0.2)["evening_share"].item()
    assert f"20th percentile is {cushion_mw:,.0f} MW" in page
    assert f"{share:.1%} of the hours are in HE18–22" in page


def test_the_figures_without_corrections_inferred_starts_and_rescaling(uncorrected):
    assert agreement(uncorrected, *EARLIER)["peak"] == (878, 0.822)
    saaf = fleet_saaf(uncorrected, *EARLIER)
    assert (saaf["gas", "peak"], saaf["gas", "off_peak"]) == (0.8619, 0.9114)
    assert (saaf["storage", "peak"], saaf["storage", "off_peak"]) == (0.9395, 0.9719)
    assert august_totals(uncorrected, *EARLIER) == (54_555, 50_613)


def test_the_rules_that_verify_lays_under_an_old_version_give_its_figures(uncorrected):
    layout = uncorrected.layout
    rules = resolve([*rule_set(layout.settings.name, layout.project), *before_their_time()], 2026)
    with Build(layout, 2026, rules) as build, build.reader("nqc_list") as sql:
        assert sql.sql("select round(sum(nqc_mw)) from nqc_list where month = 8").fetchall() == [(50_613,)]


def test_every_resources_impacts_add_up_to_what_its_factor_lost(real):
    lost = real.table("outage_impacts").group_by("season", "resource_id").agg(pl.sum("factor_lost"))
    both = real.table("availability_factors").join(lost, on=["season", "resource_id"], how="left")
    assert both.select((1 - pl.col("wsaaf") - pl.col("factor_lost").fill_null(0)).abs().max()).item() < 1e-9


def test_the_gas_plant_that_loses_most_is_traced_to_lines_of_the_input(real):
    project, folder = finished(real), real.folder
    gas = project.table("nqc_list").filter(month=8, fuel="gas", method="standard")
    worst = gas.sort(pl.col("nqc_mw") - pl.col("dqc_mw")).row(0, named=True)
    found = project.explain(worst["resource_id"], 2026)
    assert sum(outage["lost_mw"] for outage in found["outages"]) == pytest.approx(worst["dqc_mw"] - worst["nqc_mw"])
    cited = {row["source_line"]: (outage, row) for outage in found["outages"] for row in outage["rows"]}
    assert {outage["source_line"] for outage in found["outages"]} <= cited.keys() != set()
    with gzip.open(folder / found["outages"][0]["source_file"], "rt") as file:
        raw = {number: next(csv.reader([line])) for number, line in enumerate(file, 1) if number in cited}
    for number, (outage, row) in cited.items():
        mrid, _, resource, kind, _, start, end, mw, *_ = raw[number]
        assert (mrid, resource, kind) == (outage["outage_id"], worst["resource_id"], "FORCED")
        assert float(mw) == row["curtailment_mw"]
        assert start[:16] <= row["start"] <= row["end"] <= end[:16]


def test_the_reports_and_the_staffs_hours_alone_give_a_list(copy, shared):
    listed = copy("outages", critical_hours=True).table("nqc_list", 2026, "ucap.hours=given").filter(month=8)
    assert (listed.height, listed["nqc_mw"].null_count(), set(listed["fuel"])) == (1085, 0, {"other"})

    named = copy("outages", critical_hours=True, resources=True).table("nqc_list", 2026, "ucap.hours=given")
    known = pl.read_csv(shared / "data/projects/caiso-2024/inputs/resources/resources.csv")
    both = known.join(named.filter(month=8), on="resource_id", suffix="_listed")
    assert both.height == 1085
    from_list = both.filter(fuel_source="capability list")
    assert from_list.height == 1085 - 396
    assert from_list["fuel_listed"].to_list() == from_list["fuel"].to_list()


def test_the_reports_give_the_qc_that_was_taken_from_them_by_other_code(real, shared):
    declared = pl.read_csv(shared / "data/projects/caiso-2024/inputs/declared_qc/nqc_2024.csv")
    both = declared.join(real.table("reported_qc"), on=["resource_id", "year", "month"], suffix="_reported")
    assert both.height == 13_020
    assert ((both["basis"] == "own_month") == (both["filled"] == "no")).all()
    own = both.filter(filled="no")
    assert own["qc_mw_reported"].to_list() == own["qc_mw"].to_list()
