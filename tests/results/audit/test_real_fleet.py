"""The ISO's fleet of 2024: an explanation against the raw file, and the totals that the docs give."""

import csv
import gzip
from pathlib import Path

import polars as pl
import pytest

from tests.kit import Study
from tests.results.audit.conftest import finished

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def folder(shared):
    return shared / "data/projects/caiso-2024"


@pytest.fixture(scope="module")
def real(folder, tmp_path_factory):
    return finished(Study(folder, tmp_path_factory.mktemp("caiso-2024")))


def test_the_gas_plant_that_loses_most_is_traced_to_lines_of_the_input(real, folder):
    gas = real.table("nqc_list").filter(month=8, fuel="gas")
    worst = gas.sort(pl.col("nqc_mw") - pl.col("dqc_mw")).row(0, named=True)
    found = real.explain(worst["resource_id"], 2026)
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


def test_the_docs_give_the_totals_under_both_methods(real):
    found = real.compare(2026, "cpuc-ucap-2025", settings="ucap.new_resource_weights=[[1.0], [0.55, 0.45]]")
    assert found.labels == ["estimate"]
    page = (Path(__file__).parents[3] / "docs/method/eford.md").read_text(encoding="utf-8")
    for month, name in ((1, "January"), (8, "August")):
        for fuel in ("gas", "storage"):
            staff, undiluted = found.fuels.filter(month=month, fuel=fuel).iter_rows(named=True)
            figures = (staff["project_nqc_mw"], undiluted["nqc_mw"], staff["nqc_mw"])
            assert f"| {name} | {fuel} | {' | '.join(f'{mw:,.0f}' for mw in figures)} |" in page
