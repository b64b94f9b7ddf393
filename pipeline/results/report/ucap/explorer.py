"""The searchable list and each resource's page: the data that their script draws from."""

from collections.abc import Iterator
from importlib.resources import files
from typing import Any

import polars.selectors as cs

from firmcap.pipeline.core.numbers import TRUSTED_DECIMALS
from firmcap.pipeline.results.outputs.blocks import Block, Widget
from firmcap.pipeline.results.outputs.registry import section
from firmcap.pipeline.results.outputs.reported import ReportContext
from firmcap.pipeline.results.report.ucap.history import read_history
from firmcap.pipeline.results.report.ucap.totals import lead_month

_SCRIPTS = ("data.js", "timeline.js", "basis.js", "resource.js", "list.js")


@section("nqc", 20, "The list")
def list_explorer(built: ReportContext) -> Iterator[Block]:
    if not built.has("nqc_list"):
        return
    data = {
        "year": built.year,
        "month": lead_month(built),
        "labels": list(built.labels),
        "resources": _resources(built),
        "history": read_history(built),
    }
    script = "\n".join(map(_static, _SCRIPTS))
    yield Widget("explorer", _static("explorer.html"), _static("explorer.css"), script, data)


def _static(name: str) -> str:
    return files(__package__).joinpath("static", name).read_text(encoding="utf-8")


def _resources(built: ReportContext) -> dict[str, list[Any]]:
    """For each field a list by resource: one value if it holds all year, else twelve."""
    rows = built.select("report/ucap/page/resource_months").pl().with_columns(cs.float().round(TRUSTED_DECIMALS))
    fields = rows.group_by("resource_id", maintain_order=True).all().to_dict(as_series=False)
    ids = fields.pop("resource_id")
    return {"id": ids} | {name: [v[0] if len(set(v)) == 1 else v for v in own] for name, own in fields.items()}
