"""What holds for the monthly pools, whatever the days."""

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


def pools(days):
    """Obligation and availability by DMM's method, and the same for each product by the ISO's."""
    rows = [(date(2024, 7, d), p, PRODUCT_DAYS[p], mw, mw * met / 100) for (d, p), (mw, met) in days.items()]
    table = pl.DataFrame(rows, ["trade_date", "product", "product_days", "obligation_mw", "available_mw"], orient="row")
    sql = sql_on(raaim_days=table.with_columns(year=2024, month=7, resource_id=pl.lit("A")))
    sql.view("raaim/raaim_products")
    dmm, iso = (
        sql.select(f"raaim/pools_{m}").project("obligation_mw, availability").fetchall() for m in ("dmm", "iso")
    )
    return dmm[0], iso


@settings(max_examples=20)
@given(days_of(["system"]))
def test_the_methods_agree_on_a_single_product(days):
    dmm, (iso,) = pools(days)
    assert dmm == approx(iso)


@settings(max_examples=20)
@given(days_of(list(PRODUCT_DAYS)))
def test_the_net_requirement_lies_between_the_largest_product_and_all_of_them(days):
    (net_mw, availability), products = pools(days)
    obligations, percents = [mw for mw, _ in products], [met for _, met in days.values()]
    assert max(obligations) - 1e-9 <= net_mw <= sum(obligations) + 1e-9
    assert min(percents) - 1e-9 <= 100 * availability <= max(percents) + 1e-9
