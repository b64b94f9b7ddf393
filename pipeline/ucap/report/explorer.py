"""The searchable list and each resource's page: the data that their script draws from."""

import re
from collections.abc import Iterator
from importlib.resources import files
from typing import Any

import numpy as np
import polars as pl
import polars.selectors as cs

from firmcap.pipeline.clock.calendar import months
from firmcap.pipeline.outputs.blocks import Block, Widget
from firmcap.pipeline.outputs.numbers import TRUSTED_DECIMALS
from firmcap.pipeline.outputs.registry import section
from firmcap.pipeline.outputs.reported import Reported
from firmcap.pipeline.ucap.report.totals import lead_month

_OUTAGES_SHOWN = 5
# A day's share of Pmax travels as one letter: the first is none, and the last is all.
_LEVELS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxy"
_RUN = re.compile(r"(.)\1\1+")
_SCRIPTS = ("data.js", "timeline.js", "resource.js", "list.js")


@section("nqc", 20, "The list")
def the_list(built: Reported) -> Iterator[Block]:
    if not built.has("nqc_list"):
        return
    data = {
        "year": built.year,
        "month": lead_month(built),
        "labels": list(built.labels),
        "seasons": months(built.year)["season"].to_list(),
        "resources": _resources(built),
        "history": _history(built) if built.has("assessment_hours") else None,
    }
    script = "\n".join(map(_static, _SCRIPTS))
    yield Widget("explorer", _static("explorer.html"), _static("explorer.css"), script, data)


def _static(name: str) -> str:
    return files(__package__).joinpath("static", name).read_text(encoding="utf-8")


def _resources(built: Reported) -> dict[str, list[Any]]:
    """For each field a list by resource: one value if it holds all year, else twelve."""
    rows = built.select("ucap/report/resource_months").pl().with_columns(cs.float().round(TRUSTED_DECIMALS))
    fields = rows.group_by("resource_id", maintain_order=True).all().to_dict(as_series=False)
    ids = fields.pop("resource_id")
    return {"id": ids} | {name: [v[0] if len(set(v)) == 1 else v for v in own] for name, own in fields.items()}


def _history(built: Reported) -> dict[str, Any]:
    """The assessment years day by day, and each resource's record in them. Pairs, since any text may be an ID."""
    days = built.select("ucap/report/days").pl()
    terms = built.sql(
        "select resource_id, season, assessment_year, weight, saaf, observed_hours "
        "from availability_terms order by resource_id, season, term"
    ).pl()
    outages = built.select("ucap/report/costly_outages", most=_OUTAGES_SHOWN).pl().drop("place")
    service = built.sql(
        "select resource_id, min(from_day), max(to_day) from resource_periods group by all "
        "having min(from_day) > $first or max(to_day) <= $last order by all",
        first=days[0, "trade_date"],
        last=days[-1, "trade_date"],
    ).pl()
    return {
        "days": _rows(days.select("trade_date", "assessment_year", "season", "usable", "assessed")),
        "levels": _LEVELS,
        "shares": _shares(built, days.filter(pl.col("assessed") > 0)["trade_date"]),
        "terms": _by_resource(terms),
        "outages": _by_resource(outages),
        "service": _by_resource(service),
    }


def _shares(built: Reported, days: pl.Series) -> list[tuple[str, str]]:
    """A letter for each day with assessment hours. A number after a letter is how many times it stands."""
    rows = built.select("ucap/report/resource_days").pl()
    ids = rows["resource_id"].unique().sort()
    level = (rows["share"].round(TRUSTED_DECIMALS) * (len(_LEVELS) - 1)).round().clip(1).cast(pl.Int64)
    levels = np.zeros((len(ids), len(days)), np.uint8)
    levels[ids.search_sorted(rows["resource_id"]), days.search_sorted(rows["trade_date"])] = level
    letters = np.frombuffer(_LEVELS.encode(), np.uint8)[levels]
    texts = (_RUN.sub(lambda run: f"{run[1]}{len(run[0])}", row.tobytes().decode()) for row in letters)
    return list(zip(ids, texts, strict=True))


def _rows(frame: pl.DataFrame) -> list[tuple[Any, ...]]:
    return frame.with_columns(cs.date().cast(pl.String), cs.float().round(TRUSTED_DECIMALS)).rows()


def _by_resource(frame: pl.DataFrame) -> list[tuple[str, list[Any]]]:
    grouped: dict[str, list[Any]] = {}
    for resource, *rest in _rows(frame):
        grouped.setdefault(resource, []).append(rest)
    return list(grouped.items())
