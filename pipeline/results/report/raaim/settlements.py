"""The year's charges and payments, by month, by product and by resource."""

from collections.abc import Iterator
from dataclasses import replace

import polars as pl

from firmcap.pipeline.core.numbers import number
from firmcap.pipeline.results.outputs.blocks import (
    BLUE,
    MONTHS,
    ORANGE,
    Block,
    Chart,
    Col,
    Figure,
    Figures,
    Grid,
    Note,
    Text,
)
from firmcap.pipeline.results.outputs.registry import section, summary
from firmcap.pipeline.results.outputs.reported import ReportContext
from firmcap.pipeline.results.report.axes import MONTH, amount, lines, paired_bars, percent

METHODS = {"iso": "the ISO's method", "dmm": "the market monitor's method"}
AVAILABILITY = Col("availability", "Availability", ".1%")
DOLLARS = (Col("charge_usd", "Charges, $", ",.0f"), Col("incentive_usd", "Incentives, $", ",.0f"))
_DOLLAR_AXIS = amount("value", "Dollars") | {"axis": {"format": "$~s"}}


@summary("raaim")
def by_month(built: ReportContext) -> Grid:
    return Grid(
        f"RAAIM {built.year} by month",
        built.select("report/raaim/months")
        .pl()
        .with_columns(name=pl.col("month").replace_strict(range(1, 13), MONTHS)),
        [
            Col("name", "Month"),
            Col("obligation_mw", "Obligation, MW", ",.0f", minor=True),
            AVAILABILITY,
            *DOLLARS,
            Col("missing_days", "Days missing"),
        ],
        "A day that the bids do not cover is neither charged nor paid. Shown is the most that any resource misses.",
    )


@section("raaim", 10, "Charges and payments")
def findings(built: ReportContext) -> Iterator[Block]:
    months = built.select("report/raaim/months").pl()
    resources = built.select("report/raaim/resources").pl()
    charges, incentives = months.select(pl.sum("charge_usd", "incentive_usd")).row(0)
    availability = months.select(1 - pl.sum("unavailable_mw") / pl.sum("obligation_mw")).item()
    charged = resources.filter(pl.col("months_charged") > 0).height
    yield Text(
        f"By {METHODS[built.rule('raaim.method')]}, RAAIM charges {charged:,} of {resources.height:,} "
        f"resources ${number(charges)} in {built.year}, and pays ${number(incentives)} in incentives.",
        lead=True,
    )
    yield Figures(
        [
            Figure("Charges", f"${number(charges)}", note=f"below {built.rule('raaim.charge_threshold'):.1%}"),
            Figure("Incentives", f"${number(incentives)}", note=f"above {built.rule('raaim.incentive_threshold'):.1%}"),
            Figure("Availability", number(availability, ".1%"), note="of all obligations"),
            Figure("Months settled", str(months.height), note="those that the bids cover"),
        ]
    )
    yield Note(
        "These figures follow from showings and bids alone. No outage is exempt, no substitute capacity is "
        "counted, and incentives are not limited to the charges collected. The ISO's invoice can differ."
    )
    rows = months.select("month", Charges="charge_usd", Incentives="incentive_usd").unpivot(index="month")
    spec = paired_bars(MONTH, _DOLLAR_AXIS, [ORANGE, BLUE])
    yield Chart("Charges and incentives", rows, spec, "What the fleet is charged and paid in each month.")
    yield _products_chart(built)
    yield by_month(built)
    yield Grid(
        "By resource",
        resources,
        [
            Col("resource_id", "Resource"),
            Col("obligation_mw", "Mean obligation, MW", ",.1f", minor=True),
            replace(AVAILABILITY, minor=True),
            Col("months", "Months settled", minor=True),
            Col("months_charged", "Months charged", minor=True),
            *DOLLARS,
        ],
        "Largest charge first. raaim_settlements.csv has each month, and raaim_days.csv each day.",
    )


def _products_chart(built: ReportContext) -> Chart:
    spec = lines(MONTH, percent("availability", "Availability") | {"scale": {"zero": False}}, "product")
    caption = "The share of each product's obligations that was offered. System includes local."
    return Chart("Availability by product", built.select("report/raaim/products"), spec, caption)
