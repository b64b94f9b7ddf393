"""Vega-Lite specs drawn as SVG in the report's style."""

import atexit
import json
import os
import re
import sys
from collections.abc import Iterable, Iterator, Mapping
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from functools import cache
from subprocess import DEVNULL, PIPE, Popen
from typing import Any

import polars.selectors as cs

from firmcap.pipeline.core.store.disk import json_hash
from firmcap.pipeline.results.outputs import chart_engine
from firmcap.pipeline.results.outputs.blocks import BLUE, PALETTE, Block, Chart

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
# Vega numbers these as it goes, so two charts drawn apart could share an ID.
_NUMBERED_ID = re.compile(r'(?<=")(?:(url\(#)|(?<=id="))((?:clip|gradient_)\d+)(?=\)?")')
_QUEUE = ThreadPoolExecutor(1, "charts")


class Drawings:
    """The charts of one page, drawn in the background. One whose spec and data are as before is not drawn again."""

    def __init__(self, earlier: Mapping[str, str] | None = None) -> None:
        self._drawn: dict[str, str | Future[str]] = dict(earlier or {})
        self._hashes: dict[Chart, str] = {}

    def start(self, blocks: Iterable[Block]) -> Iterator[Block]:
        """Passes blocks on, and begins to draw the charts among them."""
        for block in blocks:
            if isinstance(block, Chart):
                spec = _full_spec(block)
                key = self._hashes[block] = json_hash(spec)[:16]
                if key not in self._drawn:
                    self._drawn[key] = _QUEUE.submit(lambda s, k: _with_own_ids(_draw(s), k), spec, key)
            yield block

    def svg(self, chart: Chart) -> str:
        """An SVG element that scales with its container."""
        drawn = self._drawn[self._hashes[chart]]
        return drawn if isinstance(drawn, str) else drawn.result()

    def by_hash(self) -> dict[str, str]:
        return {key: self.svg(chart) for chart, key in self._hashes.items()}


def warm_up() -> None:
    """Starts the chart engine. It takes a second, which other work can overlap."""
    with suppress(OSError):
        _engine(os.getpid())


def _full_spec(chart: Chart) -> dict[str, Any]:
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
    return spec


def _with_own_ids(svg: str, key: str) -> str:
    numbers: dict[str, int] = {}
    return _NUMBERED_ID.sub(lambda found: f"{found[1] or ''}c{key}-{numbers.setdefault(found[2], len(numbers))}", svg)


@cache
def _engine(_parent: int) -> "Popen[bytes]":
    """The engine holds the GIL while it draws, so it gets a process of its own, which ends with this one."""
    child = Popen([sys.executable, "-P", chart_engine.__file__], stdin=PIPE, stdout=PIPE, stderr=DEVNULL)
    atexit.register(child.communicate)
    atexit.register(child.kill)
    return child


def _draw(spec: dict[str, Any]) -> str:
    try:
        child = _engine(os.getpid())
        assert child.stdin and child.stdout
        child.stdin.write(f"{json.dumps(spec)}\n".encode())
        child.stdin.flush()
        return str(json.loads(child.stdout.readline()))
    except (OSError, ValueError):
        # It could not start, or has ended. If the spec ended it, drawing here raises the reason.
        _engine.cache_clear()
        return chart_engine.to_svg(spec)
