"""RAAIM, from showings and bids to each month's charges and payments."""

from firmcap.pipeline.database import Relation
from firmcap.pipeline.engine.registry import product, step
from firmcap.pipeline.engine.run import Run
from firmcap.pipeline.engine.session import Session
from firmcap.pipeline.errors import FirmcapError
from firmcap.pipeline.fleet.matching import match_mw_to_fleet, match_to_fleet
from firmcap.pipeline.raaim import calendar, checks
from firmcap.schemas.raaim import RaaimCalendar, RaaimDays, RaaimProducts, RaaimSettlements

_OBLIGATIONS = ("raaim_calendar", "showings", "resource_periods")


def _left_out(session: Session) -> str | None:
    if absent := [feed for feed in ("resources", "showings", "bids") if not session.has(feed)]:
        return f"there are no files for {' or '.join(absent)}"
    year = session.build_year
    with session.reader() as sql:
        calendar.define_days(sql, session, year)
        sql.define("raaim/raaim_calendar")
        sql.view("raaim/obligations", year=year)
        if not sql.sql("from obligations where covered and pmax_mw is not null limit 1").fetchall():
            return f"the bids cover no day of {year} on which a shown resource is assessed"
    return None


product("raaim", "RAAIM settlements", _left_out)


@step(RaaimCalendar, inputs=["bids"], product="raaim", export=True)
def raaim_calendar(run: Run) -> Relation:
    run.need("bids", "to settle RAAIM")
    calendar.define_days(run, run, run.year)
    if not run.sql("from market_days limit 1").fetchall():
        span = "select pacific_day(min(interval_start)), pacific_day(max(interval_start)) from bids"
        first, last = run.sql(span).fetchall()[0]
        raise FirmcapError(
            f"The bids feed covers no day of {run.year}: it runs from {first} to {last}. "
            "For RAAIM, --year is the calendar year that is settled."
        )
    return run.select("raaim/raaim_calendar")


@step(RaaimDays, inputs=[*_OBLIGATIONS, "bids"], product="raaim", export=True)
def raaim_days(run: Run) -> Relation:
    run.need("showings", "for RAAIM's obligations")
    match_mw_to_fleet(run, "showings")
    match_to_fleet(run, "bids")
    calendar.define_days(run, run, run.year)
    run.define("raaim/obligations", year=run.year)
    run.define("raaim/resource_markets")
    run.define("raaim/owed", method=run.rule("raaim.method"))
    checks.check_obligations(run)
    run.view("raaim/offers")
    run.define("raaim/met", net_bid=run.rule("raaim.method") == "iso" and run.rule("raaim.iso_system_bid") == "net")
    checks.check_offers(run)
    return run.select("raaim/raaim_days")


@step(RaaimProducts, inputs=["raaim_days"], product="raaim", export=True)
def raaim_products(run: Run) -> Relation:
    return run.select("raaim/raaim_products")


@step(RaaimSettlements, inputs=["raaim_days", "raaim_products", *_OBLIGATIONS], product="raaim", export=True)
def raaim_settlements(run: Run) -> Relation:
    method = run.rule("raaim.method")
    run.define(f"raaim/pools_{method}", name="pools")
    run.view("raaim/obligations", year=run.year)
    months = [month for (month,) in run.sql("select distinct month from pools order by all").fetchall()]
    run.register("prices", calendar.prices(run, months))
    checks.check_prices(run, months)
    return run.select(
        "raaim/raaim_settlements",
        method=method,
        charge_threshold=run.rule("raaim.charge_threshold"),
        incentive_threshold=run.rule("raaim.incentive_threshold"),
    )
