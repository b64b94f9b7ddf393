"""What the list rests on: the days that its inputs cover, and the methods that counted it."""

from calendar import month_name
from collections.abc import Iterator

import polars as pl

from firmcap.pipeline.core.clock.calendar import describe_days
from firmcap.pipeline.core.numbers import number
from firmcap.pipeline.results.outputs.blocks import Block, Col, Grid, Text
from firmcap.pipeline.results.outputs.registry import section
from firmcap.pipeline.results.outputs.reported import ReportContext
from firmcap.pipeline.results.report.ucap.totals import lead_month
from firmcap.schemas.feeds import FEEDS

_INPUTS = ("Outages", "Shown RA", "Net load", "Reserves", "All four")


@section("nqc", 80, "Data coverage")
def coverage(built: ReportContext) -> Iterator[Block]:
    if built.has("system_hours"):
        yield from _hours(built)
    elif built.has("covered_days"):
        days = built.table("covered_days")["trade_date"]
        yield Text(f"The outage records cover {len(days):,} days: {describe_days(days)}.")
    if built.has("eford_hours"):
        yield _eford_years(built)
    yield _methods(built)
    feeds = [
        (name, len(records[0].sources), records[0].rows)
        for name, records in built.records.items()
        if name in FEEDS and records[0].rows
    ]
    yield Grid(
        "Feeds read",
        pl.DataFrame(feeds, ["feed", "files", "rows"], orient="row"),
        [Col("feed", "Feed"), Col("files", "Files", ",d"), Col("rows", "Rows", ",d")],
        folded=True,
    )


def _hours(built: ReportContext) -> Iterator[Block]:
    days = built.select("report/ucap/feed_days").pl()
    rows = []
    for name in _INPUTS:
        own = days.filter(input=name)
        present, hours = own.select("present", "hours").sum().row(0)
        gaps = describe_days(own.filter(pl.col("present") < pl.col("hours"))["trade_date"])
        rows.append((name, present, present / hours, gaps or "none"))
    yield Text(
        f"Of the {hours:,} hours from {days['trade_date'][0]} to {days['trade_date'][-1]}, {present:,} "
        f"({number(present / hours, '.1%')}) have every input of the cushion. An hour that lacks one is left "
        "out. It never counts as available."
    )
    yield Grid(
        "Hours with data",
        pl.DataFrame(rows, ["input", "hours", "share", "gaps"], orient="row"),
        [
            Col("input", "Input"),
            Col("hours", "Hours", ",d"),
            Col("share", "Share", ".1%"),
            Col("gaps", "Days with a gap"),
        ],
        total=True,
    )


def _eford_years(built: ReportContext) -> Grid:
    rows = built.sql(
        "select replace(season, '_', '-') || ' ' || year as label, count(*) as hours, avg(covered::int) as share, "
        "bool_or(counted) as counted from eford_hours group by year, season order by year desc, season desc"
    )
    columns = [
        Col("label", "Season"),
        Col("hours", "Hours", ",d"),
        Col("share", "Covered", ".1%"),
        Col("counted", "Counts"),
    ]
    return Grid("Availability assessment hours with outage records", rows, columns)


def _methods(built: ReportContext) -> Grid:
    month = lead_month(built)
    rows = built.sql(
        "select n.method, q.qc_method, count(*) as resources, sum(n.dqc_mw) as dqc_mw, sum(nqc_mw) as nqc_mw "
        "from nqc_list as n join qualifying_capacity as q using (month, resource_id) where month = $month "
        "group by all order by round(sum(nqc_mw), 6) desc nulls last, 1, 2",
        month=month,
    )
    columns = [
        Col("method", "NQC by"),
        Col("qc_method", "QC by"),
        Col("resources", "Resources", ",d"),
        Col("dqc_mw", "DQC, MW", ",.0f"),
        Col("nqc_mw", "NQC, MW", ",.0f"),
    ]
    return Grid(f"How resources were counted, {month_name[month]}", rows, columns)
