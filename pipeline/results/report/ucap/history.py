"""The past behind each resource's factor, for its page: the days assessed, its terms, and its outages.

What is by resource travels as pairs and not as an object, since any text may be an ID.
"""

from string import ascii_letters
from typing import Any

import polars as pl
import polars.selectors as cs

from firmcap.pipeline.core.clock.calendar import months
from firmcap.pipeline.core.numbers import TRUSTED_DECIMALS
from firmcap.pipeline.core.store.built import StoredBuild

_OUTAGES_SHOWN = 5
# A day's share of Pmax travels as one letter, in steps of 2%.
_LEVELS = ascii_letters[:51]


def read_history(built: StoredBuild) -> dict[str, Any] | None:
    """What the timeline draws, under either method. None when the rules look at no past hours."""
    eford = not built.has("assessment_hours")
    if eford and not built.has("eford_terms"):
        return None
    built.alias("impacts", "from eford_impacts" if eford else "from outage_impacts")
    days = built.select(f"report/ucap/page/{'eford_days' if eford else 'days'}").pl()
    summer = built.rule("eford.summer_months")
    history = {
        "eford": eford,
        "levels": _LEVELS,
        "days": _rows(days),
        "seasons": ["summer" if month in summer else "non_summer" for month in range(1, 13)],
        "terms": by_resource(built, "eford_terms" if eford else "terms"),
        "outages": by_resource(built, "costly_outages", most=_OUTAGES_SHOWN),
        "causes": by_resource(built, "causes"),
        "service": by_resource(built, "service", first=days[0, "trade_date"], last=days[-1, "trade_date"]),
    }
    if not eford:
        history |= {
            "seasons": months(built.year)["season"].to_list(),
            "pools": by_resource(built, "pools"),
            "hydro": {name: built.rule(f"ucap.hydro_{name}") for name in ("median_weight", "low_percentile", "years")},
            "intervals": by_resource(built, "intervals") if built.has("availability_intervals") else [],
            "shares": by_resource(built, "shares", levels=_LEVELS),
            "weights": built.rule("ucap.weights"),
            "day_out": _day_out(built) if built.has("day_out_costs") else [],
        }
    return history


def _day_out(built: StoredBuild) -> list[tuple[Any, ...]]:
    return _rows(built.table("day_out_costs").select("month", "factor_lost", "assumed"))


def _rows(frame: pl.DataFrame) -> list[tuple[Any, ...]]:
    return frame.with_columns(cs.date().cast(pl.String), cs.float().round(TRUSTED_DECIMALS)).rows()


def by_resource(built: StoredBuild, query: str, **values: object) -> list[tuple[str, list[Any]]]:
    """The rows of `sql/report/ucap/page/<query>.sql`, grouped by their first column."""
    grouped: dict[str, list[Any]] = {}
    for resource, *rest in _rows(built.select(f"report/ucap/page/{query}", **values).pl()):
        grouped.setdefault(resource, []).append(rest)
    return list(grouped.items())
