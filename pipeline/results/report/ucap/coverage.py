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

_HOURS, _SHARE = Col("hours", "Hours", ",d"), Col("share", "Share", ".1%")


@section("nqc", 80, "Data coverage")
def coverage(built: ReportContext) -> Iterator[Block]:
    if built.has("supply_cushion"):
        yield from _hours(built)
    elif built.has("covered_days"):
        days = built.table("covered_days")["trade_date"]
        yield Text(f"The outage records cover {len(days):,} days: {describe_days(days)}.")
    if built.has("eford_hours"):
        columns = [Col("label", "Season"), _HOURS, Col("share", "Covered", ".1%"), Col("counted", "Counts")]
        seasons = built.select("report/ucap/eford_seasons")
        yield Grid("Availability assessment hours with outage records", seasons, columns)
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
    rows = built.select("report/ucap/input_hours").pl()
    usable = rows.row(-1, named=True)
    yield Text(
        f"Of the {usable['all_hours']:,} hours from {usable['first_day']} to {usable['last_day']}, {usable['hours']:,} "
        f"({number(usable['share'], '.1%')}) have every input of the cushion. An hour that lacks one is left "
        "out. It never counts as available."
    )
    rows = rows.with_columns(gaps=pl.Series([describe_days(days) or "none" for days in rows["gaps"]]))
    yield Grid(
        "Hours with data", rows, [Col("input", "Input"), _HOURS, _SHARE, Col("gaps", "Days with a gap")], total=True
    )


def _methods(built: ReportContext) -> Grid:
    month = lead_month(built)
    columns = [
        Col("method", "NQC by"),
        Col("qc_method", "QC by"),
        Col("resources", "Resources", ",d"),
        Col("dqc_mw", "DQC, MW", ",.0f"),
        Col("nqc_mw", "NQC, MW", ",.0f"),
    ]
    return Grid(
        f"How resources were counted, {month_name[month]}", built.select("report/ucap/by_method", month=month), columns
    )
