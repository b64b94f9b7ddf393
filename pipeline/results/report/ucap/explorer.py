"""The searchable list and each resource's page: the data that their script draws from."""

from collections.abc import Iterator
from importlib.resources import files
from typing import Any

import polars as pl
import polars.selectors as cs

from firmcap.pipeline.core.numbers import TRUSTED_DECIMALS
from firmcap.pipeline.methods.flags.words import FLAGS
from firmcap.pipeline.methods.ucap.methods import PRECEDENCE
from firmcap.pipeline.results.outputs.blocks import Block, Widget
from firmcap.pipeline.results.outputs.registry import section
from firmcap.pipeline.results.outputs.reported import ReportContext
from firmcap.pipeline.results.outputs.terms import TERMS
from firmcap.pipeline.results.report.ucap.history import by_resource, read_history
from firmcap.pipeline.results.report.ucap.totals import lead_month

_SCRIPTS = ("data.js", "timeline.js", "basis.js", "resource.js", "list.js")


@section("nqc", 20, "The list")
def list_explorer(built: ReportContext) -> Iterator[Block]:
    """It embeds the resources that `built` holds, and nothing of any other."""
    if not built.has("nqc_list"):
        return
    built.define("report/ucap/page/pool_names", named=built.is_whole)
    data = {
        "year": built.year,
        "month": lead_month(built),
        "whole": built.is_whole,
        "labels": list(built.labels),
        "terms": TERMS,
        "methods": {m.name: {"cause": m.cause, "words": m.words, "record": m.record} for m in PRECEDENCE},
        "meanings": FLAGS,
        "flags": by_resource(built, "flags"),
        "resources": _resources(built),
        "history": read_history(built),
    }
    script = "\n".join(map(_static, _SCRIPTS))
    yield Widget("explorer", _static("explorer.html"), _static("explorer.css"), script, data)


def _static(name: str) -> str:
    return files(__package__).joinpath("static", name).read_text(encoding="utf-8")


def _resources(built: ReportContext) -> dict[str, list[Any]]:
    """For each field a list by resource: one value if it holds all year, else twelve."""
    built.view("report/ucap/marked_months")
    limited, pooled = [m.name for m in PRECEDENCE if m.poi_limit], [m.name for m in PRECEDENCE if m.record == "pool"]
    rows = built.select("report/ucap/page/resource_months", limited=limited, pooled=pooled).pl()
    rows = rows.with_columns(cs.float().round(TRUSTED_DECIMALS))
    return {"id": rows["resource_id"][::12].to_list()} | {c.name: _by_year(c) for c in rows.drop("resource_id")}


def _by_year(months: pl.Series) -> list[Any]:
    values = months.to_list()
    years = (values[first : first + 12] for first in range(0, len(values), 12))
    return [year[0] if year.count(year[0]) == 12 else year for year in years]
