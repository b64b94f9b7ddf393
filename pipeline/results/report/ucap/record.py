"""The past behind each resource's factor: the days assessed, its terms, and its outages.

What is by resource travels as pairs and not as an object, since any text may be an ID.
"""

import re
from typing import Any

import numpy as np
import polars as pl
import polars.selectors as cs

from firmcap.pipeline.core.clock.calendar import months
from firmcap.pipeline.core.numbers import TRUSTED_DECIMALS
from firmcap.pipeline.core.store.built import StoredBuild

_OUTAGES_SHOWN = 5
# A day's share of Pmax travels as one letter: the first is none, and the last is all.
_LEVELS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxy"
_RUN = re.compile(r"(.)\1\1+")


def record(built: StoredBuild) -> dict[str, Any] | None:
    """What the timeline draws, under either method. None when the rules look at no past hours."""
    if built.has("assessment_hours"):
        return _by_cushion(built)
    return _by_eford(built) if built.has("eford_terms") else None


def _by_cushion(built: StoredBuild) -> dict[str, Any]:
    days = built.select("report/ucap/days").pl()
    terms = built.sql(
        "select resource_id, season, assessment_year, weight, saaf from availability_terms "
        "order by resource_id, season, term"
    ).pl()
    intervals = pl.DataFrame()
    if built.has("availability_intervals"):
        intervals = built.sql(
            "select resource_id, season, wsaaf_low, wsaaf_high, confidence from availability_intervals "
            "where wsaaf_low < wsaaf_high order by all"
        ).pl()
    pools = built.sql(
        "select resource_id, season, assessment_year, weight, factor, method, pool from pool_terms "
        "order by resource_id, season, method, pool, term"
    ).pl()
    return _common(built, days, "outage_impacts") | {
        "pools": _by_resource(pools),
        "hydro": {name: built.rule(f"ucap.hydro_{name}") for name in ("median_weight", "low_percentile", "years")},
        "seasons": months(built.year)["season"].to_list(),
        "terms": _by_resource(terms),
        "intervals": _by_resource(intervals),
        "shares": _shares(built, days.filter(pl.col("assessed") > 0)["trade_date"]),
    }


def _by_eford(built: StoredBuild) -> dict[str, Any]:
    terms = built.sql(
        "select resource_id, season, year || if(basis = 'fuel', ', its fuel''s mean', ''), weight, 1 - eford "
        "from eford_terms where not dropped order by resource_id, season, year desc"
    ).pl()
    summer = built.rule("eford.summer_months")
    return _common(built, built.select("report/ucap/eford_days").pl(), "eford_impacts") | {
        "seasons": ["summer" if month in summer else "non_summer" for month in range(1, 13)],
        "terms": _by_resource(terms),
        "eford": True,
    }


def _common(built: StoredBuild, days: pl.DataFrame, impacts: str) -> dict[str, Any]:
    built.alias("impacts", f"from {impacts}")
    service = built.sql(
        "select resource_id, min(from_day), max(to_day) from resource_periods group by all "
        "having min(from_day) > $first or max(to_day) <= $last order by all",
        first=days[0, "trade_date"],
        last=days[-1, "trade_date"],
    ).pl()
    return {
        "levels": _LEVELS,
        "days": _rows(days.select("trade_date", "year", "season", "usable", "assessed")),
        "outages": _by_resource(built.select("report/ucap/costly_outages", most=_OUTAGES_SHOWN).pl().drop("place")),
        "service": _by_resource(service),
    }


def _shares(built: StoredBuild, days: pl.Series) -> list[tuple[str, str]]:
    """A letter for each day with assessment hours. A number after a letter is how many times it stands."""
    rows = built.select("report/ucap/resource_days").pl()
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
