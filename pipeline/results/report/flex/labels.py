"""The labels, columns and chart encodings that the study's report and workbook share."""

from typing import Any

import polars as pl

from firmcap.pipeline.core.clock import PACIFIC
from firmcap.pipeline.results.outputs.blocks import MONTHS, Col

MONTH_NAME = pl.col("month").replace_strict(dict(enumerate(MONTHS, 1)), return_dtype=pl.String)
SEASON_NAME = pl.col("season").str.replace("_", "-").str.to_titlecase().str.replace("-S", "-s")
MONTH_AXIS = {"field": "month", "type": "ordinal", "sort": list(MONTHS), "title": None}
CATEGORIES = {"base_mw": "Base", "peak_mw": "Peak", "super_peak_mw": "Super-peak"}
PARTS = {
    "load_mw": "Load change",
    "wind_mw": "Wind change",
    "solar_mw": "Solar change",
    "reserve_mw": "Reserve",
    "total_mw": "Contribution",
}


def pacific_text(column: str) -> pl.Expr:
    return pl.col(column).dt.convert_time_zone(PACIFIC).dt.strftime("%Y-%m-%d %H:%M %Z")


def megawatts(labels: dict[str, str], spec: str | None = ",.0f") -> list[Col]:
    return [Col(name, f"{label}, MW", spec) for name, label in labels.items()]


def mw_axis(field: str) -> dict[str, Any]:
    return {"field": field, "type": "quantitative", "title": "MW"}


def colour_by(field: str, colours: dict[str, str]) -> dict[str, Any]:
    return {"field": field, "title": None, "scale": {"domain": list(colours), "range": list(colours.values())}}
