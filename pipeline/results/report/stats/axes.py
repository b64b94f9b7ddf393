"""The Vega-Lite encodings that several of the statistics' charts share."""

from typing import Any

from firmcap.pipeline.results.outputs.blocks import MONTHS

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
