"""Vega-Lite specs drawn as SVG in the report's style."""

import json
from concurrent.futures import Future, ThreadPoolExecutor
from functools import cache
from typing import Any

import polars.selectors as cs

from firmcap.pipeline.results.outputs.blocks import BLUE, PALETTE, Chart

_MUTED, _RULE = "#52606d", "#e4e8ec"
_SIZES = {"labelFontSize": 12, "titleFontSize": 12, "titleFontWeight": "normal"}
_TEXT = {**_SIZES, "labelColor": _MUTED, "titleColor": _MUTED}
_CONFIG = {
    "font": "Helvetica, Arial, Liberation Sans, sans-serif",
    "background": None,
    "aria": False,
    "view": {"stroke": None},
    "mark": {"color": BLUE, "aria": False},
    "axis": {**_TEXT, "titlePadding": 8, "labelPadding": 6, "gridColor": _RULE, "domain": False, "ticks": False},
    "axisX": {"labelAngle": 0, "grid": False},
    "axisQuantitative": {"tickCount": 6},
    "legend": {**_TEXT, "orient": "top", "titleOrient": "left", "offset": 10},
    "header": _TEXT,
    "text": {"fontSize": 12, "color": "#1b2733"},
    "range": {"category": PALETTE, "heatmap": {"scheme": "blues"}, "ramp": {"scheme": "blues"}},
}


# The engine works outside the GIL, so charts are drawn while the caller goes on.
_ENGINE = ThreadPoolExecutor(1, "charts")


@cache
def warm_up() -> None:
    """Starts the chart engine in the background. It takes a second, which other work can overlap."""
    _ENGINE.submit(_draw, {"mark": "point"})


def draw_svg(chart: Chart) -> Future[str]:
    """Starts to draw the chart, as an SVG element that scales with its container."""
    rows = chart.rows.with_columns(cs.decimal().cast(float)).with_columns(cs.float().round(6))
    spec = {
        **chart.spec,
        "data": {"values": json.loads(rows.write_json())},
        "config": {**_CONFIG, **chart.spec.get("config", {})},
    }
    if ("mark" in spec or "layer" in spec) and "width" not in spec:
        # With axes and labels inside the width, every chart is scaled alike and has the same size of type.
        spec |= {"width": 1000 if chart.wide else 460, "autosize": {"type": "fit-x", "contains": "padding"}}
        spec.setdefault("height", 230)
    return _ENGINE.submit(_draw, spec)


def _draw(spec: dict[str, Any]) -> str:
    import vl_convert

    return vl_convert.vegalite_to_svg(spec, allowed_base_urls=[])
