"""RAAIM, from showings and bids to each month's charges and payments."""

from firmcap.pipeline.core.build import Build
from firmcap.pipeline.core.context import StepContext
from firmcap.pipeline.core.database import Relation
from firmcap.pipeline.core.errors import FirmcapError
from firmcap.pipeline.core.steps import product, step
from firmcap.pipeline.methods.fleet.matching import match_mw_to_fleet, match_to_fleet
from firmcap.pipeline.methods.raaim import calendar, checks
from firmcap.schemas.raaim import RaaimCalendar, RaaimDays, RaaimProducts, RaaimSettlements

_OBLIGATIONS = ("raaim_calendar", "showings", "resource_periods")


def _left_out(build: Build) -> str | None:
    if absent := [feed for feed in ("resources", "showings", "bids") if not build.has(feed)]:
        return f"there are no files for {' or '.join(absent)}"
    year = build.build_year
    with build.reader("bids", "showings", "resource_periods") as sql:
        calendar.define_days(sql, build, year)
        sql.define("raaim/raaim_calendar")
        sql.view("raaim/obligations", year=year)
        if not sql.sql("from obligations where covered and pmax_mw is not null limit 1").fetchall():
            return f"the bids cover no day of {year} on which a shown resource is assessed"
    return None


product("raaim", "RAAIM settlements", _left_out)


@step(RaaimCalendar, inputs=["bids"], product="raaim", export=True)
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


@step(RaaimDays, inputs=[*_OBLIGATIONS, "bids"], product="raaim", export=True)
def raaim_days(context: StepContext) -> Relation:
    context.need("showings", "for RAAIM's obligations")
    match_mw_to_fleet(context, "showings")
    match_to_fleet(context, "bids")
    calendar.define_days(context, context, context.year)
    context.define("raaim/obligations", year=context.year)
    context.define("raaim/resource_markets")
    context.define("raaim/owed", method=context.rule("raaim.method"))
    checks.check_obligations(context)
    context.view("raaim/offers")
    context.define(
        "raaim/met", net_bid=context.rule("raaim.method") == "iso" and context.rule("raaim.iso_system_bid") == "net"
    )
    checks.check_offers(context)
    return context.select("raaim/raaim_days")


@step(RaaimProducts, inputs=["raaim_days"], product="raaim", export=True)
def raaim_products(context: StepContext) -> Relation:
    return context.select("raaim/raaim_products")


@step(RaaimSettlements, inputs=["raaim_days", "raaim_products", *_OBLIGATIONS], product="raaim", export=True)
def raaim_settlements(context: StepContext) -> Relation:
    method = context.rule("raaim.method")
    context.define(f"raaim/pools_{method}", name="pools")
    context.view("raaim/obligations", year=context.year)
    months = [month for (month,) in context.sql("select distinct month from pools order by all").fetchall()]
    context.register("prices", calendar.list_prices(context, months))
    checks.check_prices(context, months)
    return context.select(
        "raaim/raaim_settlements",
        method=method,
        charge_threshold=context.rule("raaim.charge_threshold"),
        incentive_threshold=context.rule("raaim.incentive_threshold"),
    )
