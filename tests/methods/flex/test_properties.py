"""What holds for any system, on the queries that take monthly ramps to allocations."""

import numpy as np
import polars as pl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.kit import sql_on


def random_system(seed, count):
    draw = np.random.default_rng(seed)
    months = np.arange(1, 13)
    changes = {name: draw.uniform(-9_000, 9_000, 12) for name in ("load_mw", "wind_mw", "solar_mw")}
    ramps = pl.DataFrame(
        {
            "study_year": 2026,
            "forecast_year": 2026,
            "month": months,
            "season": np.where((months >= 5) & (months <= 9), "summer", "non_summer"),
            "ramp_mw": changes["load_mw"] - changes["wind_mw"] - changes["solar_mw"],
            "start_load_mw": draw.uniform(15_000, 30_000, 12),
            "peak_load_mw": draw.uniform(25_000, 50_000, 12),
            "base_share": draw.uniform(0, 0.95, 12),
            **changes,
        }
    )
    keys = {"month": np.repeat(months, count), "lse": [f"L{n}" for n in range(count)] * 12}
    shares = {name: draw.dirichlet([0.5] * count, 12).ravel() for name in ("peak_share", "wind_share", "solar_share")}
    lras = [f"R{n}" for n in draw.integers(0, 4, count)] * 12
    loads = {name: draw.uniform(1, 9_000, 12 * count) for name in ("start_mw", "end_mw")}
    return sql_on(
        flex_monthly_ramps=ramps,
        flex_lse_shares=pl.DataFrame({**keys, "lra": lras, **shares}),
        flex_lse_load=pl.DataFrame({**keys, **loads}),
    )


def by_month(rows, column):
    return rows.group_by("month").agg(pl.sum(column)).sort("month")[column].to_numpy()


@settings(max_examples=10)
@given(
    seed=st.integers(0, 2**32),
    count=st.integers(1, 12),
    formula=st.sampled_from(["2020", "2014", "2017", "cdwr"]),
    epsilon=st.floats(-500, 500),
)
def test_parts_add_up_and_no_lra_is_below_zero(seed, count, formula, epsilon):
    sql = random_system(seed, count)
    sql.define("flex/flex_categories", super_peak_share=0.05)
    sql.define("flex/flex_need", mssc_mw=1150.0, reserve_share=0.035, epsilon_mw=epsilon)
    sql.define("flex/flex_lse_allocations", formula=formula)
    need, lses = sql.sql("from flex_need").pl(), sql.sql("from flex_lse_allocations").pl()
    lras = sql.select("flex/flex_allocations").pl()

    if formula == "cdwr":
        assert (by_month(lses, "total_mw") <= by_month(need, "need_mw") + 1e-6).all()
    else:
        assert by_month(lses, "total_mw") == pytest.approx(by_month(need, "need_mw"))
    assert by_month(lras, "total_mw") == pytest.approx(by_month(lses, "total_mw"))
    assert lras["allocation_mw"].to_list() == [max(mw, 0) for mw in lras["total_mw"]]
    for rows, whole in ((need, "need_mw"), (lras, "allocation_mw")):
        categories = rows["base_mw"] + rows["peak_mw"] + rows["super_peak_mw"]
        assert categories.to_list() == pytest.approx(rows[whole].to_list())
