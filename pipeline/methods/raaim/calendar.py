"""The hours in which each product is assessed, the days that the bids cover, and the price of each month."""

from datetime import date

import polars as pl

from firmcap.pipeline.core.clock import calendar
from firmcap.pipeline.core.clock.holidays import is_business_day
from firmcap.pipeline.core.context import StepContext
from firmcap.pipeline.core.database import Sql
from firmcap.pipeline.core.errors import FirmcapError
from firmcap.pipeline.core.steps import Context
from firmcap.pipeline.methods.raaim.rules import price_on


def define_days(sql: Sql, context: Context, year: int) -> None:
    """Makes `market_days` and `assessed_hours` readable. The last marks each product's hours."""
    business_day = is_business_day(pl.col("trade_date"), [year])
    must_offer = calendar.in_windows(context.rule("flex.must_offer_windows"))
    hours = calendar.hours(*calendar.calendar_span(year)).with_columns(
        system=calendar.in_windows(context.rule("aah.windows")) & business_day,
        flex1=calendar.in_windows(context.rule("raaim.flex1_windows")),
        flex2=must_offer,
        flex3=must_offer & business_day,
    )
    sql.register("assessed_hours", hours)
    sql.define("raaim/market_days")


def define_prices(context: StepContext, table: str) -> list[int]:
    """Makes `prices` readable for the months of a table, and gives those. `fixed_price` is null where a pool pays."""
    months = [month for (month,) in context.sql(f"select distinct month from {table} order by all").fetchall()]
    rows = []
    for month in months:
        first = date(context.year, month, 1)
        price = price_on(context.rule("raaim.price"), first)
        if price is None:
            raise FirmcapError(
                f"raaim.price has no price for {first:%Y-%m}. Add one whose `since` is {first} or earlier."
            )
        incentive = price_on(context.rule("raaim.incentive_price"), first)
        unpooled = None if context.rule("raaim.incentive_pool") else price
        rows.append((month, price, unpooled if incentive is None else incentive))
    schema = pl.Schema({"month": pl.Int64, "price": pl.Float64, "fixed_price": pl.Float64})
    context.register("prices", pl.DataFrame(rows, schema, orient="row"))
    return months
