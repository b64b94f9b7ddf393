"""The Vega-Lite encodings that the charts of several subjects share."""

from typing import Any

from firmcap.pipeline.results.outputs.blocks import BLUE, MONTHS

MONTH = {
    "field": "month",
    "type": "ordinal",
    "title": None,
    "axis": {"labelExpr": f"{list(MONTHS)}[datum.value - 1]"},
}
HOUR_ENDING = {
    "field": "hour_ending",
    "type": "ordinal",
    "title": "Hour ending",
    "axis": {"values": list(range(2, 25, 2))},
}


def amount(field: str, title: str | None) -> dict[str, Any]:
    return {"field": field, "type": "quantitative", "title": title}


def percent(field: str, title: str | None) -> dict[str, Any]:
    return amount(field, title) | {"axis": {"format": "%"}}


def lines(x: dict[str, Any], y: dict[str, Any], series: str) -> dict[str, Any]:
    """A line with points for each value of `series`."""
    colour = {"field": series, "type": "nominal", "title": None}
    return {"mark": {"type": "line", "point": True}, "encoding": {"x": x, "y": y, "color": colour}}


def bars(x: dict[str, Any], y: dict[str, Any], **encoding: dict[str, Any]) -> dict[str, Any]:
    """Blue bars, unless `encoding` gives them a colour."""
    return {"mark": {"type": "bar", "color": BLUE}, "encoding": {"x": x, "y": y, **encoding}}


def paired_bars(x: dict[str, Any], y: dict[str, Any], colours: list[str]) -> dict[str, Any]:
    """Bars side by side, one for each `variable` of an unpivoted frame."""
    series = {"field": "variable", "sort": None}
    return bars(x, y, xOffset=series, color=series | {"title": None, "scale": {"range": colours}})
