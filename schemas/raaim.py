"""The tables of RAAIM, from the days that are assessed to each month's dollars."""

from functools import partial

import polars as pl

from firmcap.schemas.table import Instant, Table, column

PRODUCTS = ("system", "flex1", "flex2", "flex3")

_product = partial(column, "system (local showings included), flex1, flex2 or flex3.", isin=PRODUCTS)
_pool = partial(column, "system or flexible; all under dmm.", isin=("system", "flexible", "all"))
_product_days = partial(
    column, "Days of the month on which the product is assessed, whether or not bids cover them.", gt=0
)


class RaaimBidHours(Table):
    """The hours in which the bids feed has a row of any resource, in each market."""

    year: int = column()
    hour_start: Instant = column()
    market: str = column("The market, where the bids name one.", nullable=True)

    class Config:
        name = "raaim_bid_hours"
        metadata = {"key": ["hour_start", "market"]}


class RaaimOutages(Table):
    """The outage segments that RAAIM exempts, as far as they are exempt and lie in the year."""

    year: int = column()
    resource_id: str = column()
    outage_id: str = column()
    start: Instant = column("Start of the exempt part, UTC.")
    end: Instant = column("End of the exempt part, UTC, not included.")
    outage_type: str = column()
    nature_of_work: str = column()
    curtailment_mw: float = column("MW that the segment takes, before the cap at Pmax.", gt=0)
    source_file: str = column()
    source_line: int = column()

    class Config:
        name = "raaim_outages"
        metadata = {"key": ["resource_id", "outage_id", "start"]}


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
    obligation_mw: float = column("shown_mw less exempt_mw; by the ISO's method, system is net of flexible.", ge=0)
    available_mw: float = column("Mean over the assessed hours of the obligation that was offered, MW.", ge=0)
    exempt_mw: float = column("Mean MW not owed: the resource or an outage is exempt, or they are above Pmax.", ge=0)
    no_bid: bool = column("Something is owed, and the resource has no bid in any assessed hour of the day.")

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


class RaaimCharges(Table):
    """What meets the thresholds as one: each product of a resource's month (iso), or all of them (dmm)."""

    year: int = column()
    month: int = column()
    resource_id: str = column()
    product: str = column("system, flex1, flex2 or flex3; all under dmm.", isin=(*PRODUCTS, "all"))
    pool: str = _pool()
    obligation_mw: float = column("The month's obligation (iso), or the net requirement (dmm), MW.", gt=0)
    availability: float = column("The share of obligation_mw that was offered.", ge=0, le=1)
    price_usd_per_kw_month: float = column("The month's price for the charge.", ge=0)
    charge_usd: float = column("(raaim.charge_threshold − availability) × obligation_mw × 1,000 × the price.", ge=0)
    eligible_mw: float = column("(availability − raaim.incentive_threshold) × obligation_mw, and at least 0.", ge=0)

    class Config:
        name = "raaim_charges"
        metadata = {"key": ["year", "month", "resource_id", "product"]}


class RaaimPools(Table):
    """Each month's pool of charges, the incentives that it pays, and what it leaves for later months of the year."""

    year: int = column()
    month: int = column()
    pool: str = _pool()
    carried_in_usd: float = column("What earlier months of the year left over, dollars.", ge=0)
    charge_usd: float = column("The month's charges, dollars.", ge=0)
    eligible_mw: float = column("The MW offered above raaim.incentive_threshold.", ge=0)
    rate_usd_per_kw_month: float = column("What an eligible kW is paid. Empty when there is none.", nullable=True, ge=0)
    rate_basis: str = column(
        "What sets the rate: funds (all are paid out), cap (raaim.incentive_cap) or fixed (a price, with no pool).",
        isin=("funds", "cap", "fixed"),
    )
    incentive_usd: float = column("The month's incentives, dollars.", ge=0)
    carried_out_usd: float = column("What is left for the next month, dollars.", ge=0)

    class Config:
        name = "raaim_pools"
        metadata = {"key": ["year", "month", "pool"]}


class RaaimSettlements(Table):
    """Each resource's RAAIM charge and incentive payment, for the covered months in which it is shown."""

    year: int = column()
    month: int = column()
    resource_id: str = column()
    method: str = column("iso or dmm: the rule raaim.method.", isin=("iso", "dmm"))
    obligation_mw: float = column("The products' obligations added up (iso), or the net requirement (dmm).", ge=0)
    availability: float = column("The share of obligation_mw that was offered; 1 where nothing is owed.", ge=0, le=1)
    unavailable_mw: float = column("obligation_mw × (1 − availability).", ge=0)
    charge_usd: float = column("The charge for availability below the lower threshold, dollars.", ge=0)
    incentive_usd: float = column("The payment for availability above the upper threshold, dollars.", ge=0)
    price_usd_per_kw_month: float = column("The month's price for the charge.", ge=0)
    exempt_mw: float = column("MW shown and not owed, added up over its products.", ge=0)
    days: int = column("Days with a showing that the bids cover.", gt=0)
    missing_days: int = column("Days with a showing that the bids do not cover. They are left out.", ge=0)
    no_bid_days: int = column("Covered days on which it had no bid. They are charged in full: check the feed.", ge=0)
    scheduling_coordinator: str = column("Its scheduling coordinator on the month's last settled day.", nullable=True)
    coordinator_changed: bool = column("Another coordinator had it on some of these days. The dollars are not split.")

    class Config:
        name = "raaim_settlements"
        metadata = {"key": ["year", "month", "resource_id"]}
