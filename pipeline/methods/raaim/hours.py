"""From showings, exempt outages and bids to what is owed and met in each hour. The build and explain share it."""

from collections.abc import Callable
from typing import Any

from firmcap.pipeline.core.clock import calendar
from firmcap.pipeline.core.database import Sql, sql_file
from firmcap.pipeline.methods.outages.hours import define_outage_hours

Rule = Callable[[str], Any]


def define_obligations(sql: Sql, rule: Rule, year: int) -> None:
    """Makes `obligations` readable: what each resource has shown for each day, and whether it is exempt."""
    exemptions = {name: rule(f"raaim.{name}") for name in ("exempt_fuels", "exempt_qfs", "exempt_below_mw")}
    sql.define("raaim/obligations", year=year, **exemptions)


def define_met_hours(sql: Sql, rule: Rule, year: int) -> None:
    """Makes `met_hours` readable, and what leads to it: `obligations`, `owed`, `relieved_hours` and `offers`."""
    span, is_iso = calendar.calendar_span(year), rule("raaim.method") == "iso"
    sql.db.execute(sql_file("raaim/macros"))
    sql.register("year_hours", calendar.hours(*span))
    sql.define("raaim/assessed_hours")
    sql.define("raaim/market_days")
    sql.define("raaim/resource_markets")
    define_obligations(sql, rule, year)
    sql.define("raaim/owed", is_iso=is_iso, cap_at_pmax=rule("raaim.cap_at_pmax"))
    define_outage_hours(sql, "from raaim_outages semi join owed using (resource_id)", *span)
    sql.define("raaim/relieved_hours", is_iso=is_iso)
    sql.view("raaim/offers")
    sql.view("raaim/met_hours", net_bid=is_iso and rule("raaim.iso_system_bid") == "net")
