"""The ISO's fleet of 2024: the totals that the docs give."""

from pathlib import Path

import pytest

from tests.methods.stats.fleets import real_fleet
from tests.results.audit.conftest import finished

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def real(shared, tmp_path_factory):
    return finished(real_fleet(shared, tmp_path_factory))


def test_the_docs_give_the_totals_under_both_methods(real):
    found = real.compare(2026, "cpuc-ucap-2025")
    assert found.labels == ["estimate"]
    page = (Path(__file__).parents[3] / "docs/method/eford.md").read_text(encoding="utf-8")
    for month, name in ((1, "January"), (8, "August")):
        for fuel in ("gas", "storage"):
            [staff] = found.fuels.filter(month=month, fuel=fuel).iter_rows(named=True)
            figures = (staff["project_nqc_mw"], staff["nqc_mw"])
            assert f"| {name} | {fuel} | {' | '.join(f'{mw:,.0f}' for mw in figures)} |" in page
