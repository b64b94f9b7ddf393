"""The pool of charges, by hand. The price is set to $4,000 a MW, so a rate is at most $12,000."""

import polars as pl
from pytest import approx

from tests.methods.raaim.plants import DMM, hourly, project

SPAN = "2024-07-01", "2024-10-31"
PRICE = "raaim.price=4"


def by_month(*mw):
    return pl.col("month").replace_strict([7, 8, 9, 10], mw)


def test_charges_roll_over_until_the_cap_has_paid_them_out(tmp_path):
    """A is 10 MW short of the threshold in July. B has 1.5 eligible MW from August on."""
    bids = hourly(*SPAN, by_month(84.5, 96, 96, 96)), hourly(*SPAN, by_month(96, 100, 100, 100), resource="B")
    study = project(tmp_path, [f"{name},{','.join(SPAN)},100,system" for name in "AB"], *bids)
    pools = study.table("raaim_pools", 2024, PRICE)
    assert pools["carried_in_usd"].to_list() == approx([0, 40_000, 22_000, 4_000])
    assert pools["rate_usd_per_kw_month"].to_list() == [None, 12, 12, approx(4 / 1.5)]
    assert pools["rate_basis"].to_list() == ["cap", "cap", "cap", "funds"]
    paid = study.table("raaim_settlements", 2024, PRICE).filter(resource_id="B")["incentive_usd"]
    assert paid.to_list() == approx([0, 18_000, 18_000, 4_000])
    fixed = study.table("raaim_pools", 2024, PRICE, "raaim.incentive_price=[{since=2024-10-01, usd_per_kw_month=20}]")
    assert fixed.select("rate_basis", "incentive_usd", "carried_out_usd").row(3) == ("fixed", approx(30_000), 0)


def test_flexible_charges_pay_no_system_incentive_but_under_dmm(tmp_path):
    july = "2024-07-01", "2024-07-31"
    showings = [f"A,{','.join(july)},100,flex1", f"B,{','.join(july)},100,system"]
    study = project(tmp_path, showings, hourly(*july, 100, 93.5), hourly(*july, resource="B"))
    assert study.table("raaim_settlements", 2024, PRICE)["incentive_usd"].to_list() == [0, 0]
    assert study.table("raaim_settlements", 2024, PRICE, DMM)["incentive_usd"].to_list() == approx([0, 4_000])
