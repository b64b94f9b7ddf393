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

METHODS = {"iso": "the ISO's method", "dmm": "the market monitor's method"}
AVAILABILITY = Col("availability", "Availability", ".1%")
DOLLARS = (Col("charge_usd", "Charges, $", ",.0f"), Col("incentive_usd", "Incentives, $", ",.0f"))
_MONTH = {"field": "name", "type": "ordinal", "sort": list(MONTHS), "title": None}


def _named(rows: pl.DataFrame) -> pl.DataFrame:
    return rows.with_columns(name=pl.col("month").replace_strict(dict(enumerate(MONTHS, start=1))))


@summary("raaim")
def by_month(built: ReportContext) -> Grid:
    return Grid(
        f"RAAIM {built.year} by month",
        _named(built.select("report/raaim/months").pl()),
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
    months = _named(built.select("report/raaim/months").pl())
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
            Figure(
                "Incentives",
                f"${number(incentives)}",
                note=f"above {built.rule('raaim.incentive_threshold'):.1%}",
            ),
            Figure("Availability", number(availability, ".1%"), note="of all obligations"),
            Figure("Months settled", str(months.height), note="those that the bids cover"),
        ]
    )
    yield Note(
        "These figures follow from showings and bids alone. No outage is exempt, no substitute capacity is "
        "counted, and incentives are not limited to the charges collected. The ISO's invoice can differ."
    )
    yield _dollars_chart(months)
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


def _dollars_chart(months: pl.DataFrame) -> Chart:
    rows = months.select("name", Charges="charge_usd", Incentives="incentive_usd").unpivot(index="name")
    spec = {
        "mark": "bar",
        "encoding": {
            "x": _MONTH,
            "xOffset": {"field": "variable"},
            "y": {"field": "value", "type": "quantitative", "title": "Dollars", "axis": {"format": "$~s"}},
            "color": {"field": "variable", "title": None, "scale": {"range": [ORANGE, BLUE]}},
        },
    }
    return Chart("Charges and incentives", rows, spec, "What the fleet is charged and paid in each month.")


def _products_chart(built: ReportContext) -> Chart:
    rows = built.sql(
        "select month, product, round(sum(available_mw) / sum(obligation_mw), 6) as availability "
        "from raaim_products group by all order by all"
    )
    share = {"field": "availability", "type": "quantitative", "title": "Availability"}
    spec = {
        "mark": {"type": "line", "point": True},
        "encoding": {
            "x": _MONTH,
            "y": share | {"axis": {"format": "%"}, "scale": {"zero": False}},
            "color": {"field": "product", "title": None},
        },
    }
    caption = "The share of each product's obligations that was offered. System includes local."
    return Chart("Availability by product", _named(rows.pl()), spec, caption)
