"""The bar charts of the list's findings."""

from typing import Any

import polars as pl

from firmcap.pipeline.core.numbers import number
from firmcap.pipeline.results.outputs.blocks import BLUE, GREY, MONTHS, ORANGE, Chart

_PARTS = {"field": "part", "title": None, "scale": {"domain": ["NQC", "Reduction from DQC"], "range": [BLUE, ORANGE]}}
_MW = {"field": "mw", "type": "quantitative", "title": "MW"}
_LABEL = {"field": "label", "type": "nominal", "sort": None, "title": None, "axis": {"labelLimit": 190}}
_VALUE = {"mark": {"type": "text", "align": "left", "dx": 4}, "encoding": {"text": {"field": "text"}}}


def mw_text(value: float) -> str:
    return number(value, ",.0f" if abs(value) >= 10 else ".2f")


def _stacked(rows: pl.DataFrame) -> pl.DataFrame:
    """NQC and the reduction as two parts of a bar. NQC that an adjustment raised has no reduction."""
    parts = rows.select("label", pl.col("nqc_mw").alias("NQC"), pl.col("lost_mw").clip(0).alias("Reduction from DQC"))
    return parts.unpivot(index="label", variable_name="part", value_name="mw")


def _room(values: pl.Series, share: float) -> dict[str, Any]:
    """A scale that leaves room for a number after the longest bar."""
    return {"domain": [0, max(values, default=0) * (1 + share) or 1], "nice": False}


def fuel_chart(fuels: pl.DataFrame, when: str) -> Chart:
    ends = _stacked(fuels).group_by("label", maintain_order=True).agg(pl.col("mw").sum())
    ends = ends.with_columns(text=pl.Series([number(mw) for mw in fuels["nqc_mw"]]))
    bars = {
        "transform": [{"filter": "datum.part"}],
        "mark": {"type": "bar", "height": {"band": 0.8}},
        "encoding": {"color": _PARTS, "order": {"field": "part"}},
    }
    values = {"transform": [{"filter": "datum.text"}], **_VALUE}
    x = {**_MW, "axis": {"grid": True, "tickCount": 4}, "scale": _room(ends["mw"], 0.16)}
    spec = {"height": max(230, 16 * fuels.height), "encoding": {"y": _LABEL, "x": x}, "layer": [bars, values]}
    rows = pl.concat([_stacked(fuels), ends], how="diagonal")
    return Chart(f"DQC and NQC by fuel, {when}", rows, spec, "A whole bar is deliverable QC. The number is NQC.")


def month_chart(months: pl.DataFrame) -> Chart:
    x = {**_LABEL, "scale": {"domain": MONTHS, "paddingInner": 0.25}}
    spec = {"mark": "bar", "encoding": {"x": x, "y": _MW, "color": _PARTS, "order": {"field": "part"}}}
    low, high = months.select(low=pl.min("nqc_mw"), high=pl.max("nqc_mw")).row(0)
    return Chart("DQC and NQC by month", _stacked(months), spec, f"NQC runs from {number(low)} to {number(high)} MW.")


def steps_chart(steps: pl.DataFrame, when: str) -> Chart:
    sizes = steps.select("kind", pl.col("to_mw") - pl.col("from_mw")).rows()
    texts = [("" if kind != "change" else "+" if mw > 0 else "−") + mw_text(abs(mw)) for kind, mw in sizes]
    x = {**_MW, "axis": {"grid": True, "tickCount": 4}, "scale": _room(steps["end_mw"], 0.18)}
    scale = {"domain": ["level", "change", "result"], "range": [GREY, ORANGE, BLUE]}
    bars = {"x": {**x, "field": "from_mw"}, "x2": {"field": "to_mw"}}
    bars["color"] = {"field": "kind", "scale": scale, "legend": None}
    layers = [{"mark": {"type": "bar", "height": {"band": 0.7}}, "encoding": bars}, _VALUE]
    spec = {"encoding": {"y": _LABEL, "x": {**x, "field": "end_mw"}}, "layer": layers}
    rows = steps.with_columns(text=pl.Series(texts))
    return Chart(f"From Pmax to NQC, {when}", rows, spec, "Over the resources that have an NQC.")


def causes_chart(causes: pl.DataFrame, others: pl.DataFrame, when: str) -> Chart:
    """`causes` divide the standard method's loss, and `others` are the rest of the reduction."""
    total = mw_text(float(causes["lost_mw"].sum()))
    caption = f"The {total} MW lost under the standard method, by the nature of work that owners reported."
    if not others.is_empty():
        caption += f" Lost otherwise: {'; '.join(f'{label}, {mw_text(mw)} MW' for label, mw in others.rows())}."
    rows = pl.concat([causes, others.with_columns(other=True)], how="diagonal")
    return ranking(f"What the reduction comes from, {when}", rows, caption)


def ranking(title: str, rows: pl.DataFrame, caption: str) -> Chart:
    x = {"field": "lost_mw", "type": "quantitative", "axis": None, "scale": _room(rows["lost_mw"], 0.3)}
    colour = {"condition": {"test": "datum.other", "value": GREY}, "value": ORANGE}
    layers = [{"mark": {"type": "bar", "height": {"band": 0.7}}, "encoding": {"color": colour}}, _VALUE]
    rows = rows.with_columns(text=pl.Series([f"{mw_text(mw)} MW" for mw in rows["lost_mw"]]))
    spec = {"height": {"step": 26}, "encoding": {"y": _LABEL, "x": x}, "layer": layers}
    return Chart(title, rows, spec, caption)
