"""The statistics in the NQC list's report: the cushion, the fleet's factors, and showings converted."""

from collections.abc import Iterator

import polars as pl

from firmcap.pipeline.core.numbers import number
from firmcap.pipeline.results.outputs.blocks import BLUE, GREY, MONTHS, Block, Chart, Col, Grid, Text, in_words
from firmcap.pipeline.results.outputs.registry import section
from firmcap.pipeline.results.outputs.reported import ReportContext
from firmcap.pipeline.results.report.axes import MONTH, amount, lines, paired_bars

_SEASON = pl.col("season").str.replace("_", "-")
_BEFORE_AND_AFTER = (
    Col("shown_mw", "Shown, MW", ",.2f"),
    Col("ucap_mw", "As UCAP, MW", ",.2f"),
    Col("reduction", "Reduction", ".2%"),
)


@section("nqc", 50, "How many hours to assess")
def sensitivity(built: ReportContext) -> Iterator[Block]:
    if not built.has("wsaaf_sensitivity"):
        return
    factors = built.table("wsaaf_sensitivity").with_columns(
        _SEASON,
        label=pl.format("{}%", (100 * pl.col("assessment_share")).round(6)).str.replace(".0%", "%", literal=True),
    )
    labels = factors.sort("assessment_share", descending=True)["label"].unique(maintain_order=True).to_list()
    fuel = built.table("fleet_wsaaf").sort("pmax_mw", "fuel")["fuel"][-1]
    largest = factors.filter(fuel=fuel)
    yield Text(
        f"With {labels[0]} to {labels[-1]} of the hours assessed, the WSAAF of the {fuel.replace('_', ' ')} fleet "
        f"lies between {number(largest.select(pl.min('wsaaf')).item(), '.3f')} and "
        f"{number(largest.select(pl.max('wsaaf')).item(), '.3f')}.",
        lead=True,
    )
    share = {"field": "label", "type": "ordinal", "sort": labels, "title": "Share of hours assessed"}
    spec = lines(share, amount("wsaaf", "WSAAF") | {"scale": {"zero": False}}, "season")
    rows = largest.select("label", "season", "wsaaf")
    yield Chart(f"WSAAF by share: {fuel.replace('_', ' ')}", rows, spec, "The largest fleet, weighted by Pmax.")
    yield _cushion_chart(built)
    yield Grid(
        "WSAAF by fuel and share",
        factors.pivot("label", index=["fuel", "season"], values="wsaaf")
        .sort("fuel", "season")
        .with_columns(in_words("fuel")),
        [Col("fuel", "Fuel"), Col("season", "Season"), *(Col(label, label, ".4f") for label in labels)],
        "Weighted by Pmax, from each resource's own outages. Some fuels' NQC comes from another method. "
        "resource_wsaaf_sensitivity.csv has each resource.",
        folded=True,
    )
    yield Grid(
        "Where the assessed hours fall",
        built.table("assessment_windows").with_columns(_SEASON),
        [
            Col("assessment_year", "Year"),
            Col("season", "Season"),
            Col("assessment_share", "Share assessed", ".1%"),
            Col("hours", "Hours", ",d"),
            Col("evening_share", "In HE18 to HE22", ".1%"),
            Col("median_hours_per_day", "Median a day", ".1f"),
            Col("days_share", "Days with any", ".1%"),
        ],
        folded=True,
    )


def _cushion_chart(built: ReportContext) -> Chart:
    rows = (
        built.table("cushion_by_month")
        .filter(pl.col("percentile").is_in([5, 20, 50]))
        .select("month", "cushion_mw", percentile=pl.format("{}th", "percentile"))
    )
    spec = lines(MONTH, amount("cushion_mw", "Supply cushion, MW"), "percentile")
    spec["encoding"]["color"]["sort"] = ["50th", "20th", "5th"]
    return Chart("Supply cushion by month", rows, spec, "Percentiles of the hours of all the years weighed.")


@section("nqc", 60, "Showings converted")
def showings(built: ReportContext) -> Iterator[Block]:
    if not built.has("showing_summary"):
        if not any(record.skipped for record in built.records["showing_summary"]):
            yield Text(f"The showings feed has no system or local showing of a listed resource in {built.year}.")
        return
    by_fuel = built.table("showing_summary")
    months = _reduced(by_fuel.group_by("month", maintain_order=True).agg(pl.sum("shown_mw", "ucap_mw")))
    top = months.sort(pl.col("shown_mw").round(3), "month", descending=[True, False]).row(0, named=True)
    name = MONTHS[top["month"] - 1]
    yield Text(
        f"In {name}, the month with most, {number(top['shown_mw'])} MW are shown and {number(top['ucap_mw'])} MW "
        f"count, {number(top['reduction'], '.1%')} less.",
        lead=True,
    )
    spec = paired_bars(MONTH, amount("value", "MW"), [GREY, BLUE])
    rows = months.select("month", Shown="shown_mw", UCAP="ucap_mw").unpivot(index="month")
    caption = "System and local showings on each LSE's least day, and the same cut pro rata to DQC, then × NQC / DQC."
    if built.rule("position.summary") == "mean_shown":
        caption = "The month's mean system and local showings, and the same × NQC / DQC."
    yield Chart("Before and after", rows, spec, caption, wide=True)
    for key, label, table in (
        ("fuel", "fuel", by_fuel.with_columns(in_words("fuel"))),
        ("lse", "LSE", built.table("showing_summary_by_lse")),
    ):
        rows = table.filter(month=top["month"]).select(key, "shown_mw", "ucap_mw").sort(key)
        total = rows.select(pl.lit("Total").alias(key), pl.sum("shown_mw", "ucap_mw"))
        columns = [Col(key, label[0].upper() + label[1:]), *_BEFORE_AND_AFTER]
        yield Grid(f"{name} {built.year}: each {label}", _reduced(pl.concat([rows, total])), columns, total=True)


def _reduced(rows: pl.DataFrame) -> pl.DataFrame:
    return rows.with_columns(reduction=(1 - pl.col("ucap_mw") / pl.col("shown_mw")).fill_nan(None))
