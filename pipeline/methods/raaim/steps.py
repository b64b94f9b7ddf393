"""RAAIM, from showings and bids to each month's charges and payments."""

from functools import partial

from firmcap.pipeline.core.build import Build
from firmcap.pipeline.core.context import StepContext
from firmcap.pipeline.core.database import Relation
from firmcap.pipeline.core.errors import FirmcapError
from firmcap.pipeline.core.steps import Context, product, step
from firmcap.pipeline.methods.fleet.matching import match_mw_to_fleet, match_to_fleet
from firmcap.pipeline.methods.raaim import calendar, checks
from firmcap.pipeline.methods.raaim.hours import define_met_hours, define_obligations
from firmcap.schemas import raaim as tables

_OBLIGATIONS = ("raaim_calendar", "showings", "resource_periods")


def _left_out(build: Build) -> str | None:
    fleet = "outages" if build.rule("fleet.from_reports") and build.has("outages") else "resources"
    if absent := [feed for feed in (fleet, "showings", "bids") if not build.has(feed)]:
        return f"there are no files for {' or '.join(absent)}"
    year = build.build_year
    with build.reader("raaim_bid_hours", "showings", "resource_periods") as sql:
        calendar.define_days(sql, build, year)
        sql.define("raaim/raaim_calendar")
        define_obligations(sql, build.rule, year)
        if not sql.sql("from obligations where covered and pmax_mw is not null limit 1").fetchall():
            return f"the bids cover no day of {year} on which a shown resource is assessed"
    return None


product("raaim", "RAAIM settlements", _left_out)
_exported = partial(step, product="raaim", export=True)


@step(tables.RaaimBidHours, inputs=["bids"])
def raaim_bid_hours(context: StepContext) -> Relation:
    return context.select("raaim/raaim_bid_hours", year=context.year)


@_exported(tables.RaaimCalendar, inputs=["bids", "raaim_bid_hours"])
def raaim_calendar(context: StepContext) -> Relation:
    context.need("bids", "to settle RAAIM")
    calendar.define_days(context, context, context.year)
    if not context.sql("from market_days limit 1").fetchall():
        span = "select pacific_day(min(interval_start)), pacific_day(max(interval_start)) from bids"
        first, last = context.sql(span).fetchall()[0]
        raise FirmcapError(
            f"The bids feed covers no day of {context.year}: it runs from {first} to {last}. "
            "For RAAIM, --year is the calendar year that is settled."
        )
    return context.select("raaim/raaim_calendar")


def _without_exempt_outages(context: Context) -> str | None:
    if not context.rule("raaim.exempt_natures"):
        return "raaim.exempt_natures is empty"
    return None if context.has("outages") else "the outages feed has no files"


@_exported(
    tables.RaaimOutages, inputs=["outage_segments", "covered_days", "raaim_calendar"], skip=_without_exempt_outages
)
def raaim_outages(context: StepContext) -> Relation:
    checks.check_outage_coverage(context)
    natures = {name: context.rule(f"raaim.{name}") for name in ("exempt_natures", "first_month_natures")}
    return context.select("raaim/raaim_outages", year=context.year, **natures)


@_exported(tables.RaaimDays, inputs=[*_OBLIGATIONS, "bids", "raaim_bid_hours", "raaim_outages"])
def raaim_days(context: StepContext) -> Relation:
    context.need("showings", "for RAAIM's obligations")
    match_mw_to_fleet(context, "showings")
    match_to_fleet(context, "bids")
    define_met_hours(context, context.rule, context.year)
    checks.check_obligations(context)
    checks.check_hours(context)
    context.define("raaim/met")
    context.define("raaim/raaim_days", "settled_days")
    checks.check_offers(context)
    return context.sql("from settled_days")


@_exported(tables.RaaimProducts, inputs=["raaim_days"])
def raaim_products(context: StepContext) -> Relation:
    return context.select("raaim/raaim_products")


@_exported(tables.RaaimCharges, inputs=["raaim_days", "raaim_products"])
def raaim_charges(context: StepContext) -> Relation:
    context.define(f"raaim/months_{context.rule('raaim.method')}", "months")
    checks.check_prices(context, calendar.define_prices(context, "months"))
    thresholds = {name: context.rule(f"raaim.{name}") for name in ("charge_threshold", "incentive_threshold")}
    return context.select("raaim/raaim_charges", **thresholds)


@_exported(tables.RaaimPools, inputs=["raaim_charges"])
def raaim_pools(context: StepContext) -> Relation:
    calendar.define_prices(context, "raaim_charges")
    return context.select("raaim/raaim_pools", cap=context.rule("raaim.incentive_cap"))


@_exported(tables.RaaimSettlements, inputs=["raaim_days", "raaim_charges", "raaim_pools", *_OBLIGATIONS])
def raaim_settlements(context: StepContext) -> Relation:
    define_obligations(context, context.rule, context.year)
    calendar.define_prices(context, "raaim_days")
    context.define("raaim/raaim_settlements", "settlements", method=context.rule("raaim.method"))
    checks.check_coordinators(context)
    return context.sql("from settlements")
