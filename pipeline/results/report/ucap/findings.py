"""What the list comes to: its total, what availability takes from it, and who and what account for that."""

from calendar import month_name
from collections.abc import Iterator
from typing import Any

import polars as pl

from firmcap.pipeline.core.errors import some
from firmcap.pipeline.core.numbers import number
from firmcap.pipeline.methods.ucap.methods import PRECEDENCE
from firmcap.pipeline.results.outputs.blocks import Block, Figure, Figures, Note, Text
from firmcap.pipeline.results.outputs.registry import section
from firmcap.pipeline.results.outputs.reported import ReportContext
from firmcap.pipeline.results.report.ucap import bars, totals
from firmcap.pipeline.results.wording import count

_BARS = 8


@section("nqc", 10, "Findings")
def findings(built: ReportContext) -> Iterator[Block]:
    if not built.has("nqc_list"):
        yield Note(f"No resource is in service in {built.year}.")
        return
    month = totals.lead_month(built)
    when = month_name[month]
    table = totals.by_fuel(built)
    fuels, total = table.rows[:-1], table.rows.row(-1, named=True)
    reduced = fuels["lost_mw"].round(2).fill_null(0).gt(0).any()
    causes = pl.DataFrame()
    if reduced and built.has("outage_impacts"):
        causes = built.select("report/ucap/by_cause", month=month, most=_BARS).pl()
    yield Text(_headline(built, when, total, fuels, causes), lead=True)
    share = None if total["factor"] is None else 1 - total["factor"]
    yield Figures(
        [
            Figure(f"{when} NQC", number(total["nqc_mw"]), "MW", "What the fleet may sell"),
            Figure("Deliverable QC", number(total["dqc_mw"]), "MW", "What it must offer"),
            Figure("Reduction", number(total["lost_mw"]), "MW", f"{number(share, '.1%')} of deliverable QC"),
            Figure("Resources", number(total["resources"]), "", f"{number(total['pmax_mw'])} MW of Pmax"),
        ]
    )
    yield from _short_record(built)
    if built.has("eford_hours"):
        years = built.table("eford_hours").filter("counted")["year"].unique().sort().to_list()
        yield Note(f"This list counts by the CPUC staff's forced outage rate (EFORd), on the outages of {some(years)}.")
    yield from _uncounted(built)
    yield bars.fuel_chart(fuels, when)
    yield bars.month_chart(built.select("report/ucap/by_month").pl())
    if not causes.is_empty():
        yield bars.causes_chart(causes, built.select("report/ucap/by_other_method", month=month).pl(), when)
    if (most := built.select("report/ucap/by_resource", month=month).pl()).height:
        caption = f"DQC less NQC. Resources listed with less NQC than DQC: {most.height:,} of {total['resources']:,}."
        yield bars.ranking(f"Who loses most, {when}", most[:_BARS], caption)
    if total["nqc_mw"] is not None:
        yield bars.steps_chart(built.select("report/ucap/steps", month=month).pl(), when)
    yield table


def _headline(built: ReportContext, when: str, total: dict[str, Any], fuels: pl.DataFrame, causes: pl.DataFrame) -> str:
    if total["nqc_mw"] is None:
        return f"No resource can be counted in {when} {built.year}."
    text = f"The fleet counts for {number(total['nqc_mw'])} MW in {when} {built.year}"
    if round(total["lost_mw"] or 0, 2) <= 0:
        if not built.rule("ucap.enabled"):
            return f"{text}. Under these rules NQC is the deliverable capacity: outages take nothing from it."
        return f"{text}, no less than its deliverable capacity."
    worst = fuels.sort(pl.col("lost_mw").round(6), "label", descending=True, nulls_last=True).row(0, named=True)
    text += (
        f", {number(1 - total['factor'], '.1%')} less than its deliverable capacity. "
        f"{worst['label'].capitalize()} loses most: {bars.mw_text(worst['lost_mw'])} MW."
    )
    if not causes.is_empty():
        cause, lost_mw = causes.row(0)
        text += f" Under the standard method the costliest cause is {cause}: {bars.mw_text(lost_mw)} MW."
    return text


def _short_record(built: ReportContext) -> Iterator[Block]:
    """Says so when the list has fewer years than its weights ask for, and what is assumed in their place."""
    if not built.has("assessment_hours"):
        return
    years = built.table("assessment_hours")["assessment_year"].unique().sort().to_list()
    wanted = len(built.rule("ucap.weights"))
    if len(years) < wanted:
        text = f"Availability rests on {len(years)} of {wanted} assessment years ({some(years)})."
        methods = [method.name for method in PRECEDENCE if method.record == "wsaaf"]
        [(resources, *ends)] = built.select("report/ucap/assumed", methods=methods).fetchall()
        if resources:
            share = " to ".join(dict.fromkeys(number(end, ".0%") for end in ends))
            text += f" For {count(resources, 'resource')}, {share} of a factor assumes full availability."
        yield Note(text)


def _uncounted(built: ReportContext) -> Iterator[Block]:
    empty = built.table("nqc_list").filter(pl.col("nqc_mw").is_null())["resource_id"].unique().sort()
    if not empty.is_empty():
        yield Note(
            f"NQC is empty in some or all months for {some(empty.to_list(), 5)}, and the totals "
            "leave it out. Each one's page in the list says why."
        )
