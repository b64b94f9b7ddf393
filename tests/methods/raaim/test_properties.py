"""What holds for the months, whatever the days, and for the pool, whatever the year."""

from datetime import date

import polars as pl
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from tests.kit import sql_on

PRODUCT_DAYS = {"system": 22, "flex1": 31, "flex2": 31, "flex3": 22}


def days_of(products):
    """{(day, product): (obligation in MW, percent of it that is available)}"""
    keys = st.tuples(st.integers(1, 22), st.sampled_from(products))
    return st.dictionaries(keys, st.tuples(st.integers(1, 500), st.integers(0, 100)), min_size=1, max_size=20)


def months(days):
    """Obligation and availability by DMM's method, and the same for each product by the ISO's."""
    rows = [(date(2024, 7, d), p, PRODUCT_DAYS[p], mw, mw * met / 100) for (d, p), (mw, met) in days.items()]
    table = pl.DataFrame(rows, ["trade_date", "product", "product_days", "obligation_mw", "available_mw"], orient="row")
    sql = sql_on(raaim_days=table.with_columns(year=2024, month=7, resource_id=pl.lit("A")))
    sql.view("raaim/raaim_products")
    dmm, iso = (
        sql.select(f"raaim/months_{m}").project("obligation_mw, availability").fetchall() for m in ("dmm", "iso")
    )
    return dmm[0], iso


@settings(max_examples=10)
@given(days_of(["system"]))
def test_the_methods_agree_on_a_single_product(days):
    dmm, (iso,) = months(days)
    assert dmm == approx(iso)


@settings(max_examples=10)
@given(days_of(list(PRODUCT_DAYS)))
def test_the_net_requirement_lies_between_the_largest_product_and_all_of_them(days):
    (net_mw, availability), products = months(days)
    obligations, percents = [mw for mw, _ in products], [met for _, met in days.values()]
    assert max(obligations) - 1e-9 <= net_mw <= sum(obligations) + 1e-9
    assert min(percents) - 1e-9 <= 100 * availability <= max(percents) + 1e-9


# (month, pool, charge in dollars, eligible MW) of each resource and product.
charges = st.tuples(
    st.integers(1, 12),
    st.sampled_from(["system", "flexible"]),
    st.just(0.0) | st.floats(0, 1e6),
    st.just(0.0) | st.floats(1e-9, 30),
)


@settings(max_examples=20)
@given(st.lists(charges, min_size=1, max_size=30))
def test_no_pool_ever_pays_more_than_it_has_collected(rows):
    sql = sql_on(
        raaim_charges=pl.DataFrame(rows, ["month", "pool", "charge_usd", "eligible_mw"], orient="row").with_columns(
            year=2024
        ),
        prices=pl.DataFrame({"month": range(1, 13), "price": 4.0}).with_columns(fixed_price=pl.lit(None, pl.Float64)),
    )
    balance = {"system": 0.0, "flexible": 0.0}
    for pool in sql.select("raaim/raaim_pools", cap=3).pl().sort("month").iter_rows(named=True):
        own = [row for row in rows if row[:2] == (pool["month"], pool["pool"])]
        funds, eligible_mw = balance[pool["pool"]] + sum(row[2] for row in own), sum(row[3] for row in own)
        paid = (pool["rate_usd_per_kw_month"] or 0) * 1000 * eligible_mw
        assert paid == approx(min(funds, 12_000 * eligible_mw), abs=1e-6)
        balance[pool["pool"]] = funds - paid
        assert (pool["incentive_usd"], pool["carried_out_usd"]) == approx((paid, funds - paid), abs=1e-6)
        assert pool["carried_out_usd"] >= 0
