"""The tables of RAAIM, from the days that are assessed to each month's dollars."""

from functools import partial

import polars as pl

from firmcap.schemas.table import Table, column

PRODUCTS = ("system", "flex1", "flex2", "flex3")

_product = partial(column, "system (local showings included), flex1, flex2 or flex3.", isin=PRODUCTS)
_product_days = partial(
    column, "Days of the month on which the product is assessed, whether or not bids cover them.", gt=0
)


class RaaimCalendar(Table):
    """The days and hours in which each product is assessed, and whether the bids feed covers the day."""

    year: int = column()
    month: int = column()
    trade_date: pl.Date = column()
    product: str = _product()
    first_hour_ending: int = column("The first assessed hour ending.", ge=1, le=24)
    last_hour_ending: int = column("The last assessed hour ending.", ge=1, le=24)
    hours: int = column("Assessed hours in the day.", gt=0)
    product_days: int = _product_days()
    covered: bool = column("The bids feed covers this day. Other days are not settled.")

    class Config:
        name = "raaim_calendar"
        metadata = {"key": ["trade_date", "product"]}


class RaaimDays(Table):
    """Each product's obligation and what the bids met of it, on each assessed day that the bids cover."""

    year: int = column()
    month: int = column()
    resource_id: str = column()
    trade_date: pl.Date = column()
    product: str = _product()
    product_days: int = _product_days()
    shown_mw: float = column("MW shown for the day, by all LSEs.", gt=0)
    obligation_mw: float = column("shown_mw; by the ISO's method, system is net of flexible.", ge=0)
    available_mw: float = column("Mean over the assessed hours of the obligation that was offered, MW.", ge=0)

    class Config:
        name = "raaim_days"
        metadata = {"key": ["resource_id", "trade_date", "product"]}


class RaaimProducts(Table):
    """Each product's month: the sum of its days over the number of days on which it can be assessed."""

    year: int = column()
    month: int = column()
    resource_id: str = column()
    product: str = _product()
    days: int = column("Days with an obligation that the bids cover.", gt=0)
    product_days: int = _product_days()
    obligation_mw: float = column("The month's obligation, MW.", gt=0)
    available_mw: float = column("The part of it that was offered, MW.", ge=0)
    availability: float = column("available_mw over obligation_mw.", ge=0, le=1)

    class Config:
        name = "raaim_products"
        metadata = {"key": ["year", "month", "resource_id", "product"]}


class RaaimSettlements(Table):
    """Each resource's RAAIM charge and incentive payment, for the months that the bids cover."""

    year: int = column()
    month: int = column()
    resource_id: str = column()
    method: str = column("iso or dmm: the rule raaim.method.", isin=("iso", "dmm"))
    obligation_mw: float = column("The products' obligations added up (iso), or the net requirement (dmm).", gt=0)
    availability: float = column("The share of obligation_mw that was offered.", ge=0, le=1)
    unavailable_mw: float = column("obligation_mw × (1 − availability).", ge=0)
    charge_usd: float = column("The charge for availability below the lower threshold, dollars.", ge=0)
    incentive_usd: float = column("The payment for availability above the upper threshold, dollars.", ge=0)
    price_usd_per_kw_month: float = column("The month's price for the charge.", ge=0)
    days: int = column("Days with an obligation that the bids cover.", gt=0)
    missing_days: int = column("Days with an obligation that the bids do not cover. They are left out.", ge=0)

    class Config:
        name = "raaim_settlements"
        metadata = {"key": ["year", "month", "resource_id"]}
