"""RAAIM: what resources owed, what they offered, and the charges and incentives."""

from firmcap.assets.subjects.table import Table

_OFFERED = "raaim_products.obligation_mw raaim_products.availability raaim_days.obligation_mw raaim_days.available_mw"
_SETTLED = "raaim_charges.obligation_mw raaim_charges.availability"

ASSETS = [
    Table("raaim_bid_hours"),
    Table("raaim_calendar"),
    Table("raaim_outages"),
    Table(
        "raaim_days",
        shown_mw="showings.shown_mw",
        obligation_mw="showings.shown_mw",
        available_mw="showings.shown_mw bids.bid_mw bids.economic_mw",
    ),
    Table("raaim_products", copies="raaim_days", availability="raaim_days.available_mw raaim_days.obligation_mw"),
    Table(
        "raaim_charges",
        copies="raaim_products",
        availability=_OFFERED,
        charge_usd=_OFFERED,
        eligible_mw=_OFFERED,
    ),
    Table(
        "raaim_pools",
        copies="raaim_charges",
        rate_usd_per_kw_month="raaim_charges.charge_usd raaim_charges.eligible_mw",
    ),
    Table(
        "raaim_settlements",
        is_result=True,
        copies="raaim_charges",
        availability=_SETTLED,
        unavailable_mw=_SETTLED,
        incentive_usd="raaim_charges.eligible_mw raaim_pools.rate_usd_per_kw_month",
        exempt_mw="raaim_days.exempt_mw",
        days="raaim_days.trade_date",
    ),
]
