"""The ISO's fleet of 2024: the totals that the docs give."""

from pathlib import Path

import pytest

from tests.kit import Study
from tests.results.audit.conftest import finished

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def real(shared, tmp_path_factory):
    return finished(Study(shared / "data/projects/caiso-2024", tmp_path_factory.mktemp("caiso-2024")))


def test_the_docs_give_the_totals_under_both_methods(real):
    found = real.compare(2026, "cpuc-ucap-2025")
    assert found.labels == ["estimate"]
    page = (Path(__file__).parents[3] / "docs/method/eford.md").read_text(encoding="utf-8")
    for month, name in ((1, "January"), (8, "August")):
        for fuel in ("gas", "storage"):
            [staff] = found.fuels.filter(month=month, fuel=fuel).iter_rows(named=True)
            figures = (staff["project_nqc_mw"], staff["nqc_mw"])
            assert f"| {name} | {fuel} | {' | '.join(f'{mw:,.0f}' for mw in figures)} |" in page
