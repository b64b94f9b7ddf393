"""The report of `outage-stats`: forced outage rates, their causes, and the timeliness of planned outages."""

from collections.abc import Iterator

import polars as pl

from firmcap.pipeline.core.numbers import number
from firmcap.pipeline.results.outputs.blocks import BLUE, SKY, Block, Chart, Col, Figure, Figures, Grid, Text, in_words
from firmcap.pipeline.results.outputs.registry import section, summary
from firmcap.pipeline.results.outputs.reported import ReportContext
from firmcap.pipeline.results.report.axes import HOUR_ENDING, MONTH, bars, lines, percent
from firmcap.schemas.stats.outages import STUDY_WINDOWS

_FUELS_CHARTED = 5
_NATURES_CHARTED = 8


@summary("outage-stats")
def by_fuel(built: ReportContext) -> Grid:
    return Grid(
        f"Forced outage rates, {built.year}",
        built.select("report/stats/fuels").pl().with_columns(in_words("fuel")),
        [
            Col("fuel", "Fuel"),
            Col("capacity_mw", "Pmax, MW", ",.0f"),
            Col("rate", "Rate", ".1%"),
            Col("rate_he20", "At HE20", ".1%"),
            Col("peak", "May to Oct", ".1%", minor=True),
            Col("off_peak", "Other months", ".1%", minor=True),
            Col("hours", "Hours", ",d", minor=True),
        ],
        "Pmax is the mean in service and eligible. Hours are the covered ones that stand behind the rate.",
    )


@section("outage-stats", 10, "Forced outage rates")
def rates(built: ReportContext) -> Iterator[Block]:
    fuels = built.select("report/stats/fuels").pl()
    if fuels.is_empty():
        yield Text(f"No resource was in service and eligible on a covered day of {built.year}.", lead=True)
        return
    top = fuels.row(0, named=True)
    fuel = top["fuel"].replace("_", " ")
    fleet = fuels.select(pl.sum("outage_mwh") / pl.sum("capacity_mwh")).item()
    yield Text(
        f"The {fuel} fleet, the largest, had {number(top['rate'], '.1%')} of its Pmax on forced or urgent "
        f"outage over {top['hours']:,} covered hours of {built.year}.",
        lead=True,
    )
    yield Figures(
        [
            Figure(fuel.capitalize(), number(top["rate"], ".1%"), note="all covered hours"),
            Figure(f"{fuel.capitalize()} at HE20", number(top["rate_he20"], ".1%"), note="19:00 to 20:00"),
            Figure("All fuels", number(fleet, ".1%"), note="weighted by Pmax"),
        ]
    )
    yield Text(
        "The rate takes each resource's highest curtailment within the hour, of any nature of work. "
        "It is therefore not the same as the unavailability that UCAP counts."
    )
    monthly = built.table("forced_outage_rates").filter(pl.col("fuel").is_in(fuels["fuel"][:_FUELS_CHARTED].to_list()))
    yield Chart(
        "By month",
        monthly.select("month", in_words("fuel"), "rate"),
        lines(MONTH, percent("rate", "Forced outage rate"), "fuel"),
        "The monthly rate of the largest fuels.",
    )
    yield _days_chart(built, top["fuel"])
    yield _hours_chart(built, top["fuel"])
    yield _natures_chart(built, top["fuel"])
    yield by_fuel(built)
    yield from _seasons(built)
    yield Grid(
        "By nature of work",
        built.select("report/stats/natures").pl().with_columns(in_words("fuel", "nature_of_work")),
        [
            Col("fuel", "Fuel"),
            Col("nature_of_work", "Nature of work"),
            Col("rate", "Part of the rate", ".2%"),
            Col("share", "Share", ".1%"),
        ],
        "A fuel's parts add up to its rate for the year.",
        folded=True,
    )


def _seasons(built: ReportContext) -> Iterator[Block]:
    """The whole seasons of the last assessment years, and those years together."""
    if not built.has("forced_outage_rates_pooled"):
        return
    columns = [Col("fuel", "Fuel", filter=True), Col("period", "Period"), Col("rate", "Rate", ".1%")]
    yield Grid(
        "By season, and over the years",
        built.select("report/stats/seasons").pl().with_columns(in_words("fuel")),
        [*columns, Col("rate_he20", "At HE20", ".1%"), Col("hours", "Hours", ",d")],
        "Each rate rests on the covered hours of its period. A whole season has about 4,400.",
        folded=True,
    )


def _days_chart(built: ReportContext, fuel: str) -> Chart:
    days = built.table("forced_outage_rates_by_day").filter(fuel=fuel)
    spec = {
        "mark": {"type": "boxplot", "extent": "min-max", "color": BLUE},
        "encoding": {"x": MONTH, "y": percent("rate", "Daily rate")},
    }
    rows = days.select("rate", month=pl.col("trade_date").dt.month())
    return Chart(
        f"Day by day: {fuel.replace('_', ' ')}",
        rows,
        spec,
        "The least, the quartiles and the most of each month's days.",
    )


def _hours_chart(built: ReportContext, fuel: str) -> Chart:
    rows = built.table("forced_outage_rates_by_hour").filter(pl.col("hour_ending") <= 24, fuel=fuel)
    band = {"y": percent("min_rate", "Forced outage rate"), "y2": {"field": "max_rate"}}
    spec = {
        "encoding": {"x": HOUR_ENDING},
        "layer": [
            {"mark": {"type": "area", "color": SKY, "opacity": 0.35}, "encoding": band},
            {"mark": {"type": "line", "color": BLUE}, "encoding": {"y": percent("mean_rate", "Forced outage rate")}},
        ],
    }
    return Chart(
        f"By hour: {fuel.replace('_', ' ')}",
        rows,
        spec,
        "The line is the mean; the band runs from the least to the most.",
    )


def _natures_chart(built: ReportContext, fuel: str) -> Chart:
    words = in_words("nature_of_work")
    rows = (
        built.select("report/stats/natures")
        .pl()
        .filter(fuel=fuel)
        .group_by(
            nature=pl.when(pl.row_index() < _NATURES_CHARTED).then(words).otherwise(pl.lit("all others")),
            maintain_order=True,
        )
        .agg(pl.sum("share"))
    )
    nature = {"field": "nature", "type": "nominal", "sort": None, "title": None, "axis": {"labelLimit": 150}}
    spec = bars(percent("share", "Share of the rate") | {"axis": {"format": "%", "tickCount": 4}}, nature) | {
        "width": 300
    }
    return Chart(f"By nature of work: {fuel.replace('_', ' ')}", rows, spec, "The causes that the owners reported.")


@section("outage-stats", 20, "Use-limited gas")
def use_limited(built: ReportContext) -> Iterator[Block]:
    rows = built.table("use_limited_shares").drop_nulls("share")
    if rows.height:
        spec = bars(MONTH, percent("share", "Share of gas Pmax"))
        yield Chart("Use-limited share", rows, spec, "The share of gas Pmax that is use-limited.", wide=True)


@section("outage-stats", 30, "Timeliness of planned outages")
def timeliness(built: ReportContext) -> Iterator[Block]:
    planned = built.table("outage_timeliness").filter(year=built.year, outage_type="planned")
    if planned.is_empty():
        yield Text(f"No planned outage that starts in {built.year} has a submission time (submitted_at).")
        return
    flagged = planned.filter("flagged").sort("notice_days", "outage_id")
    yield Text(
        f"{flagged.height:,} of the {planned.height:,} planned outages with a submission time missed every "
        f"study window or came at short notice; {planned['short_notice'].sum():,} had "
        f"{built.rule('timeliness.short_notice_days')} days' notice or less.",
        lead=True,
    )
    yield Figures(
        [
            Figure(window.replace("_", " ").capitalize(), f"{planned.filter(study_window=window).height:,}", "outages")
            for window in STUDY_WINDOWS
        ]
    )
    if flagged.height:
        columns = [
            Col("outage_id", "Outage"),
            Col("resource_id", "Resource"),
            Col("submitted_at", "Submitted"),
            Col("start", "Start"),
            Col("notice_days", "Notice, days", ",.1f"),
        ]
        yield Grid("Flagged outages", flagged, columns, "Least notice first.", folded=True)
