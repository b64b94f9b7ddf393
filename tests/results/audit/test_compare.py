import polars as pl
import pytest

from firmcap import FirmcapError
from firmcap.pipeline.core import graph
from firmcap.pipeline.core.build import Build
from firmcap.pipeline.results.compare.comparison import totals
from firmcap.pipeline.results.compare.scenarios import scenarios

NO_HEAT = 'ucap.excluded_natures=["AMBIENT_DUE_TO_TEMP", "TRANSMISSION_INDUCED"]'
ALL_WEIGHT = "ucap.new_resource_weights=[[1.0], [0.55, 0.45]]"


def test_each_setting_is_a_scenario_with_its_winners_and_losers(project):
    found = project.compare(2026, settings=[NO_HEAT, ALL_WEIGHT], month=8)
    changes = {
        (row[0], row[1]): row[2] for row in found.resources.select("scenario", "resource_id", "change_mw").rows()
    }
    assert changes == pytest.approx(
        {(NO_HEAT, "MOSS_1"): 5.6, (NO_HEAT, "=1+1"): 0, (ALL_WEIGHT, "MOSS_1"): -2.88, (ALL_WEIGHT, "=1+1"): -7.5}
    )
    assert found.fuels.select("fuel", "winners", "losers").rows() == [("gas", 1, 0), ("gas", 0, 2)]
    assert "0 winners (0.00 MW) and 2 losers (-10.38 MW)" in " ".join(str(found).split())


def test_it_changes_no_stored_table_and_makes_only_what_differs(small, project, monkeypatch):
    def current():
        return [(small.folder / name).read_bytes() for name in ("store/state.json", "firmcap.duckdb")]

    made, compute, before = [], Build._compute, current()
    monkeypatch.setattr(Build, "_compute", lambda *given: made.append(given[1].name) or compute(*given))
    for _ in range(2):
        project.compare(2026, settings="ucap.new_resource_weights=[[0.9, 0.1], [0.55, 0.45]]")
    # A pool is weighted by the same rule, and the list declares its terms even where no resource is pooled.
    assert sorted(made) == ["availability_factors", "availability_terms", "nqc_list", "pool_terms"]
    assert current() == before
    with small.build() as build:
        assert graph.stale(build, "nqc") == []


def test_the_staffs_method_on_the_same_records(project):
    with pytest.raises(FirmcapError, match=r"(?s)rules of 'cpuc-ucap-2025'.*no non_summer season"):
        project.compare(2026, "cpuc-ucap-2025")
    found = project.compare(2026, "cpuc-ucap-2025", common="coverage.min_share=0.7", month=8)
    # Out through June and July: 61 of the summer's 153 days.
    assert found.resources.filter(resource_id="=1+1")["nqc_mw"].item() == pytest.approx(50 * 92 / 153)
    assert "No year is dropped" in found.warnings["cpuc-ucap-2025"][-1]


def test_a_rule_set_replaces_the_base_alone(study):
    (study.folder / "mine.toml").write_text('extends = "cpuc-ucap-2025"\nucap.lag_years = 1')
    study.settings('extends = "public-estimate"\ncoverage.min_share = 0.6\nucap.lag_years = 3\nqc.wind_solar = "elcc"')
    _, staff, manual, mine = scenarios(study.layout, 2026, ["cpuc-ucap-2025", "cpuc-qc-2010", "mine.toml"], [], [])
    keys = ("ucap.method", "qc.source", "labels.estimate", "coverage.min_share", "ucap.lag_years")
    assert [staff.rules[key] for key in keys] == ["eford", "declared", True, 0.6, 3]
    assert [mine.rules[key] for key in keys] == ["eford", "declared", True, 0.6, 1]
    assert (staff.notes, manual.rules["ucap.enabled"]) == ([], False)
    assert manual.notes == ["qc.wind_solar stays as firmcap.toml sets it, although cpuc-qc-2010 has another value."]

    _, default = scenarios(study.settings('extends = "cpuc-qc-2010"').layout, 2026, ["caiso-ucap-2021"], [], [])
    assert (default.rules["ucap.enabled"], default.rules["qc.wind_solar"]) == (True, "elcc")


def test_an_empty_value_is_counted_apart_and_in_neither_sum():
    pairs = pl.DataFrame(
        {"fuel": ["gas", "gas", "hydro"], "project_nqc_mw": [10.0, 20, 30], "nqc_mw": [9.0, None, None]}
    )
    pairs = pairs.with_columns(scenario=pl.lit("other"), month=8, change_mw=pl.col("nqc_mw") - pl.col("project_nqc_mw"))
    sums = totals(pairs, "fuel").select("project_nqc_mw", "nqc_mw", "change_mw", "losers", "empty")
    assert sums.rows() == [(10, 9, -1, 1, 1), (None, None, None, 0, 1)]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({}, "nothing to compare"),
        ({"rules": "cpuc-ucap-2024"}, "Did you mean cpuc-ucap-2025"),
        ({"settings": "eford.yaers=3"}, r"Did you mean eford\.years"),
    ],
)
def test_a_mistake_is_named(project, arguments, message):
    with pytest.raises(FirmcapError, match=message):
        project.compare(2026, **arguments)
