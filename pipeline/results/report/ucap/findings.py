"""What the list comes to: its total, what availability takes from it, and who and what account for that."""

from calendar import month_name
from collections.abc import Iterator
from typing import Any

import polars as pl

from firmcap.pipeline.core.errors import some
from firmcap.pipeline.core.numbers import number
from firmcap.pipeline.results.outputs.blocks import (
    BLUE,
    GREY,
    MONTHS,
    ORANGE,
    Block,
    Chart,
    Figure,
    Figures,
    Note,
    Text,
)
from firmcap.pipeline.results.outputs.registry import section
from firmcap.pipeline.results.outputs.reported import ReportContext
from firmcap.pipeline.results.report.ucap import totals

_BARS = 8
_OTHER_METHODS = "other methods, adjustments"
_PARTS = {
    "field": "part",
    "title": None,
    "scale": {"domain": ["NQC", "Reduction from DQC"], "range": [BLUE, ORANGE]},
}
_MW = {"field": "mw", "type": "quantitative", "title": "MW"}
_LABEL = {"field": "label", "type": "nominal", "sort": None, "title": None, "axis": {"labelLimit": 190}}
_VALUE = {"type": "text", "align": "left", "dx": 4}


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
        years = built.sql("select distinct year from eford_hours where counted order by 1").pl()["year"].to_list()
        yield Note(f"This list counts by the CPUC staff's forced outage rate (EFORd), on the outages of {some(years)}.")
    yield from _uncounted(built)
    yield _fuel_chart(fuels, when)
    yield _month_chart(built)
    if not causes.is_empty():
        yield _causes_chart(causes, total["lost_mw"], when)
    if reduced:
        most = built.sql(
            "select resource_id as label, dqc_mw - nqc_mw as lost_mw from nqc_list "
            "where month = $month and lost_mw > 0 order by round(lost_mw, 6) desc, label",
            month=month,
        ).pl()
        caption = f"DQC less NQC. In all, {most.height:,} of {total['resources']:,} resources lose capacity."
        yield _ranking(f"Who loses most, {when}", most[:_BARS], caption, wide=causes.is_empty())
    yield table


def _headline(built: ReportContext, when: str, total: dict[str, Any], fuels: pl.DataFrame, causes: pl.DataFrame) -> str:
    if total["nqc_mw"] is None:
        return f"No resource can be counted in {when} {built.year}."
    text = f"The fleet counts for {number(total['nqc_mw'])} MW in {when} {built.year}"
    if not built.rule("ucap.enabled"):
        return f"{text}. Under these rules NQC is the deliverable capacity: outages take nothing from it."
    if round(total["lost_mw"] or 0, 2) <= 0:
        return f"{text}, no less than its deliverable capacity."
    worst = fuels.sort(pl.col("lost_mw").round(6), "label", descending=True, nulls_last=True).row(0, named=True)
    text += (
        f", {number(1 - total['factor'], '.1%')} less than its deliverable capacity. "
        f"{worst['label'].capitalize()} loses most: {_mw(worst['lost_mw'])} MW."
    )
    if not causes.is_empty():
        cause, lost_mw = causes.row(0)
        text += f" Under the standard method the costliest cause is {cause}: {_mw(lost_mw)} MW."
    return text


def _mw(value: float) -> str:
    return number(value, ",.0f" if abs(value) >= 10 else ".2f")


def _short_record(built: ReportContext) -> Iterator[Block]:
    """A list that has fewer years than its weights ask for treats the whole fleet as new."""
    if not built.has("assessment_hours"):
        return
    years = built.sql("select distinct assessment_year from assessment_hours order by 1").pl().to_series().to_list()
    wanted = len(built.rule("ucap.weights"))
    if len(years) < wanted:
        assumed = sum(built.rule("ucap.new_resource_weights")[len(years) - 1][len(years) :])
        effect = f" As for a new resource, {number(assumed, '.0%')} of each factor assumes full availability."
        yield Note(
            f"Availability rests on {len(years)} of {wanted} assessment years ({some(years)})."
            + (effect if assumed else "")
        )


def _uncounted(built: ReportContext) -> Iterator[Block]:
    empty = built.sql("select distinct resource_id from nqc_list where nqc_mw is null order by 1").pl()
    if not empty.is_empty():
        yield Note(
            f"NQC is empty in some or all months for {some(empty['resource_id'].to_list(), 5)}, and the totals "
            "leave it out. Each one's page in the list says why."
        )


def _stacked(rows: pl.DataFrame) -> pl.DataFrame:
    """NQC and the reduction as two parts of a bar. NQC that an adjustment raised has no reduction."""
    parts = rows.select("label", pl.col("nqc_mw").alias("NQC"), pl.col("lost_mw").clip(0).alias("Reduction from DQC"))
    return parts.unpivot(index="label", variable_name="part", value_name="mw")


def _room(values: pl.Series, share: float) -> dict[str, Any]:
    """A scale that leaves room for a number after the longest bar."""
    return {"domain": [0, max(values, default=0) * (1 + share) or 1], "nice": False}


def _fuel_chart(fuels: pl.DataFrame, when: str) -> Chart:
    ends = _stacked(fuels).group_by("label", maintain_order=True).agg(pl.col("mw").sum())
    ends = ends.with_columns(text=pl.Series([number(mw) for mw in fuels["nqc_mw"]]))
    bars = {
        "transform": [{"filter": "datum.part"}],
        "mark": {"type": "bar", "height": {"band": 0.8}},
        "encoding": {"color": _PARTS, "order": {"field": "part"}},
    }
    values = {
        "transform": [{"filter": "datum.text"}],
        "mark": _VALUE,
        "encoding": {"text": {"field": "text"}},
    }
    return Chart(
        f"DQC and NQC by fuel, {when}",
        pl.concat([_stacked(fuels), ends], how="diagonal"),
        {
            "height": max(230, 16 * fuels.height),
            "encoding": {
                "y": _LABEL,
                "x": {**_MW, "axis": {"grid": True, "tickCount": 4}, "scale": _room(ends["mw"], 0.16)},
            },
            "layer": [bars, values],
        },
        "A whole bar is deliverable QC. The number is NQC.",
    )


def _month_chart(built: ReportContext) -> Chart:
    months = built.sql(
        "select ($names)[month] as label, sum(nqc_mw) as nqc_mw, sum(dqc_mw - nqc_mw) as lost_mw "
        "from nqc_list group by month order by month",
        names=list(MONTHS),
    ).pl()
    x = {**_LABEL, "scale": {"domain": MONTHS, "paddingInner": 0.25}}
    return Chart(
        "DQC and NQC by month",
        _stacked(months),
        {"mark": "bar", "encoding": {"x": x, "y": _MW, "color": _PARTS, "order": {"field": "part"}}},
        f"NQC runs from {number(months.select(pl.min('nqc_mw')).item())} "
        f"to {number(months.select(pl.max('nqc_mw')).item())} MW.",
    )


def _causes_chart(causes: pl.DataFrame, lost_mw: float, when: str) -> Chart:
    by_outages = causes.select(pl.sum("lost_mw")).item()
    caption = f"The {_mw(by_outages)} MW lost under the standard method, by the nature of work that owners reported."
    if round(rest := lost_mw - by_outages, 2) > 0:
        causes = pl.concat([causes, pl.DataFrame({"label": [_OTHER_METHODS], "lost_mw": [rest]})])
        caption += f" The other {_mw(rest)} MW come from other counting methods, such as hydro's, and from adjustments."
    return _ranking(f"What the reduction comes from, {when}", causes, caption)


def _ranking(title: str, rows: pl.DataFrame, caption: str, wide: bool = False) -> Chart:
    x = {"field": "lost_mw", "type": "quantitative", "axis": None, "scale": _room(rows["lost_mw"], 0.3)}
    colour = {"condition": {"test": {"field": "label", "equal": _OTHER_METHODS}, "value": GREY}, "value": ORANGE}
    layers = [
        {"mark": {"type": "bar", "height": {"band": 0.7}}, "encoding": {"color": colour}},
        {"mark": _VALUE, "encoding": {"text": {"field": "text"}}},
    ]
    return Chart(
        title,
        rows.with_columns(text=pl.Series([f"{_mw(mw)} MW" for mw in rows["lost_mw"]])),
        {"height": {"step": 26}, "encoding": {"y": _LABEL, "x": x}, "layer": layers},
        caption,
        wide,
    )
