"""RAAIM's report, and its comparison with a list."""

import polars as pl

from tests.methods.raaim.plants import hourly, project
from tests.methods.stats.fleets import estimate, page

JULY = "2024-07-01", "2024-07-31"


def test_the_charge_stands_beside_the_list_that_first_weighs_its_year(tmp_path):
    # Half out: RAAIM charges (0.945 − 0.5) × 100 MW × $4,404, and UCAP takes 0.7 × 50 MW.
    study = project(tmp_path, ["A,2024-07-01,2024-07-31,100,system"], hourly(*JULY, 50))
    resources = pl.DataFrame({"resource_id": ["A", "B"], "fuel": "gas", "pmax_mw": 100, "dqc_mw": 100})
    estimate(study, 2024, 2024, resources, ["1,A,forced,PLANT_TROUBLE,2023-01-01,2025-01-01,50"], 100)

    alone = page(study, "raaim", 2024)
    assert "$195,978" in alone
    written = pl.read_csv(study.work / "outputs/2024/raaim_settlements.csv")
    assert written.select("price_usd_per_kw_month", "charge_usd").rows() == [(4.404, 195_978)]
    assert "firmcap build --year 2026 --only nqc" in alone
    for both in (page(study, "nqc", 2026), page(study, "raaim", 2024)):
        assert "For 2024, RAAIM charges $195,978" in both
        assert "on the list for 2026. UCAP takes 35 MW" in both
