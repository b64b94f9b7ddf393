"""A backtest's report: a chart of the errors, and forecast against actual for each plant."""

from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

import polars as pl

from firmcap.pipeline.core.rules.resolve import Rules
from firmcap.pipeline.results.backtest.scores import BASELINE
from firmcap.pipeline.results.backtest.text import PREDICTORS, TERMS, with_intervals
from firmcap.pipeline.results.destinations import drafting
from firmcap.pipeline.results.outputs.blocks import BLUE, GREY, PALETTE, Block, Chart, Col, Grid, Text
from firmcap.pipeline.results.outputs.page import write_page

if TYPE_CHECKING:
    from firmcap.pipeline.results.backtest.run import Backtest

_INK = "#1b2733"
_MAX_FUELS = 5
_SCORES = (
    Col("predictor", "Predictor"),
    Col("error_mw", "Error, MW", ",.0f"),
    Col("error_interval", "Its interval", minor=True),
    Col("bias_mw", "Bias, MW", "+,.0f"),
    Col("difference_mw", "Difference, MW", "+,.0f"),
    Col("difference_interval", "Its interval"),
    Col("verdict", "Verdict"),
)


def write_report(found: "Backtest", rules: Rules, folder: Path) -> None:
    """Writes `report.html` into the folder."""
    by_fuel = [Col("fuel", "Fuel", filter=True), Col("resources", "Resources"), *_SCORES]
    sections: dict[str, list[Block]] = {
        "Scores": list(_describe_scores(found)),
        "By fuel": [Grid("Scores within each fuel", with_intervals(found.fuels), by_fuel)],
        "Each plant": list(_describe_plants(found)),
    }
    with drafting(folder) as aside:
        write_page(aside / "report.html", "Backtest of counting rules", found.year, sections, rules=[rules.plain])


def _describe_scores(found: "Backtest") -> Iterator[Block]:
    yield Text(found.finding, lead=True)
    yield Text(f"A resource is forecast as {', '.join(f'{words} ({name})' for name, words in PREDICTORS.items())}.")
    yield Text(found.scope)
    yield _draw_scores(
        found.scores, "error", "Error", "The line is its interval. Overlap here does not rule out a difference."
    )
    others = found.scores.filter(pl.col("predictor") != BASELINE)
    yield _draw_scores(
        others, "difference", f"Error less that of {BASELINE}", "A line that reaches 0 is within the noise."
    )
    words = pl.col("predictor").replace_strict(PREDICTORS, default="the factor that these rules give it")
    columns = [*_SCORES, Col("words", "A resource is forecast as", minor=True)]
    yield Grid("Scores", with_intervals(found.scores).with_columns(words=words), columns, TERMS)


def _draw_scores(scores: pl.DataFrame, name: str, title: str, caption: str) -> Chart:
    x = {"type": "quantitative", "title": "MW"}
    shade = {"condition": {"test": f"datum.predictor == '{BASELINE}'", "value": BLUE}, "value": GREY}
    interval = {"x": {**x, "field": f"{name}_low_mw"}, "x2": {"field": f"{name}_high_mw"}}
    spec = {
        "height": 36 * scores.height,
        "encoding": {"y": {"field": "predictor", "type": "nominal", "sort": None, "title": None}},
        "layer": [
            {"mark": {"type": "bar", "size": 20}, "encoding": {"x": {**x, "field": f"{name}_mw"}, "color": shade}},
            {"mark": {"type": "rule", "color": _INK, "strokeWidth": 2}, "encoding": interval},
        ],
        "config": {"axisX": {"grid": True}},
    }
    return Chart(title, scores, spec, caption)


def _describe_plants(found: "Backtest") -> Iterator[Block]:
    for name in (BASELINE, "fuel_mean"):
        yield _draw_plants(
            found.resources.filter(predictor=name), name, found.fuels["fuel"].unique(maintain_order=True)
        )
    by_predictor = found.resources.with_columns(pl.format("by {}", "predictor").alias("predictor"))
    names = found.scores["predictor"].to_list()
    keys = ["resource_id", "window", "fuel", "pmax_mw", "actual"]
    wide = by_predictor.pivot("predictor", index=keys, values="forecast").sort(-pl.col("pmax_mw"), *keys[:2])
    columns = [Col("resource_id", "Resource"), Col("fuel", "Fuel", filter=True), Col("pmax_mw", "Pmax, MW", ",.1f")]
    columns += [Col("window", "Tested on")] * (wide["window"].n_unique() > 1)
    columns += [Col("actual", "Actual", ".1%"), *(Col(f"by {name}", name, ".1%") for name in names)]
    yield Grid(
        "Forecast against actual", wide, columns, "Availability in the tight hours tested, and each forecast of it."
    )


def _draw_plants(rows: pl.DataFrame, predictor: str, fuels: pl.Series) -> Chart:
    named = fuels.head(_MAX_FUELS).to_list()
    colours = dict(zip(named, PALETTE, strict=False)) | ({"others": GREY} if len(fuels) > _MAX_FUELS else {})
    shown = rows.with_columns(pl.col("fuel").replace_strict(named, named, default="others")).sort(-pl.col("pmax_mw"))
    axis = {"type": "quantitative", "scale": {"domain": [0, 1]}, "axis": {"format": "%", "grid": True}}
    scale = {"domain": list(colours), "range": list(colours.values())}
    encoding = {
        "x": {**axis, "field": "forecast", "title": "Forecast"},
        "y": {**axis, "field": "actual", "title": "Actual"},
        "size": {"field": "pmax_mw", "type": "quantitative", "legend": None, "scale": {"range": [10, 500]}},
        "color": {"field": "fuel", "title": None, "scale": scale, "legend": {"columns": 3, "offset": 16}},
    }
    diagonal = {
        "transform": [{"aggregate": [{"op": "count", "as": "points"}]}],
        "mark": {"type": "rule", "color": _INK, "strokeDash": [4, 3]},
        "encoding": {"x": {"datum": 0}, "y": {"datum": 0}, "x2": {"datum": 1}, "y2": {"datum": 1}},
    }
    spec = {"height": 360, "layer": [{"mark": {"type": "circle", "opacity": 0.6}, "encoding": encoding}, diagonal]}
    caption = "A dot is a plant, and its area grows with Pmax. Below the line, the forecast was too high."
    return Chart(f"{predictor}: {PREDICTORS[predictor]}", shown, spec, caption)
