"""RAAIM, from showings and bids to each month's charges and payments."""

from firmcap.pipeline.clock.calendar import calendar_span
from firmcap.pipeline.database import Relation, Sql
from firmcap.pipeline.engine.registry import product, step, steps
from firmcap.pipeline.engine.run import Run
from firmcap.pipeline.engine.session import Session
from firmcap.pipeline.errors import FirmcapError
from firmcap.pipeline.raaim import calendar, checks
from firmcap.schemas.raaim import RaaimCalendar, RaaimDays, RaaimProducts, RaaimSettlements

_OBLIGATIONS = ("raaim_calendar", "showings", "resource_periods")


def _left_out(session: Session) -> str | None:
    if absent := [feed for feed in ("resources", "showings", "bids") if not session.has(feed)]:
        return f"there are no files for {' or '.join(absent)}"
    first, last = calendar_span(session.build_year)
    with session.db.cursor() as db:
        feeds = Sql(db, lambda feed: session.store.rows([session.get(feed)]) if feed in steps() else None)
        if not feeds.select("raaim/shown_day_with_bids", first=first, last=last).fetchall():
            return f"the bids cover no day of {session.build_year} that has a showing"
    return None


product("raaim", "RAAIM settlements", _left_out)


@step(RaaimCalendar, inputs=["bids"], product="raaim", export=True)
def raaim_calendar(run: Run) -> Relation:
    run.need("bids", "to settle RAAIM")
    run.register("assessed_hours", calendar.assessed_hours(run))
    run.define("raaim/bid_hours")
    if not run.sql("from assessed_hours semi join bid_hours using (hour) limit 1").fetchall():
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
    run.register("assessed_hours", calendar.assessed_hours(run))
    run.define("raaim/obligations", year=run.year)
    run.define("raaim/bid_hours")
    run.define("raaim/resource_markets")
    run.define("raaim/owed", method=run.rule("raaim.method"))
    checks.check_obligations(run)
    run.view("raaim/offers")
    run.define("raaim/met")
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
    return run.select(
        "raaim/raaim_settlements",
        method=method,
        charge_threshold=run.rule("raaim.charge_threshold"),
        incentive_threshold=run.rule("raaim.incentive_threshold"),
    )
