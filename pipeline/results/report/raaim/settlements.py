"""The year's charges and payments, by month, by product and by resource."""

from collections.abc import Iterator

import polars as pl

from firmcap.pipeline.core.numbers import number
from firmcap.pipeline.results.outputs.blocks import BLUE, ORANGE, Block, Chart, Figure, Figures, Note, Text
from firmcap.pipeline.results.outputs.registry import section
from firmcap.pipeline.results.outputs.reported import ReportContext
from firmcap.pipeline.results.report.axes import MONTH, amount, lines, paired_bars, percent
from firmcap.pipeline.results.report.raaim import grids

_METHODS = {"iso": "the ISO's method", "dmm": "the market monitor's method"}


@section("raaim", 10, "Charges and payments")
def findings(built: ReportContext) -> Iterator[Block]:
    exempt = grids.exempt(built)
    if not built.has("raaim_charges"):
        yield Text(f"All that is shown for {built.year} is exempt from RAAIM: nothing is charged or paid.", lead=True)
        yield exempt
        return
    months = built.select("report/raaim/months").pl()
    yield from _totals(built, months)
    rows = months.select("month", Charges="charge_usd", Incentives="incentive_usd").unpivot(index="month")
    spec = paired_bars(MONTH, amount("value", "Dollars") | {"axis": {"format": "$~s"}}, [ORANGE, BLUE])
    yield Chart("Charges and incentives", rows, spec, "What the fleet is charged and paid in each month.")
    spec = lines(MONTH, percent("availability", "Availability") | {"scale": {"zero": False}}, "product")
    caption = "The share of each product's obligations that was offered. System includes local."
    yield Chart("Availability by product", built.select("report/raaim/products"), spec, caption)
    yield grids.by_month(built)
    yield grids.by_resource(built)
    if built.table("raaim_settlements")["scheduling_coordinator"].is_not_null().any():
        yield grids.by_coordinator(built)
    yield grids.by_pool(built)
    if exempt.rows.height:
        yield exempt


def _totals(built: ReportContext, months: pl.DataFrame) -> Iterator[Block]:
    resources = built.select("report/raaim/resources").pl()
    totals = months.select(pl.sum("charge_usd", "incentive_usd", "no_bid_usd")).row(0)
    charges, incentives, no_bid = (f"${number(total)}" for total in totals)
    availability = months.select(1 - pl.sum("unavailable_mw") / pl.sum("obligation_mw")).item()
    charged = resources.filter(pl.col("months_charged") > 0).height
    yield Text(
        f"By {_METHODS[built.rule('raaim.method')]}, RAAIM charges {charged:,} of {resources.height:,} "
        f"resources {charges} in {built.year}, and pays {incentives} in incentives.",
        lead=True,
    )
    yield Figures(
        [
            Figure("Charges", charges, note=f"below {built.rule('raaim.charge_threshold'):.1%}"),
            Figure("Incentives", incentives, note=f"above {built.rule('raaim.incentive_threshold'):.1%}"),
            Figure("Availability", number(availability, ".1%"), note="of all obligations"),
            Figure("Months settled", str(months.height), note="those that the bids cover"),
        ]
    )
    if months["no_bid_usd"].sum():
        yield Note(
            f"{no_bid} of the charges fall in months in which the resource has no bid on some day that the feed "
            "covers. Such a day counts as wholly unavailable, so check that the bids feed is complete."
        )
    outages = built.table("raaim_outages").select("resource_id", "outage_id").n_unique()
    exempted = f"Outages of an exempt nature of work in {built.year}: {outages:,}."
    if why := built.records["raaim_outages"][0].skipped:
        exempted = f"No outage was exempted, as {why}."
    pooled = (built.table("raaim_pools")["rate_basis"] != "fixed").any()
    pool = " The pool holds the charges of these resources and months alone." if pooled else ""
    yield Text(f"{exempted}{pool} Substitute capacity counts only if it is shown. The ISO's invoice can differ.")
