"""Checks of `lse_forecast` that take more than one row."""

from collections.abc import Iterable

from firmcap.pipeline.core.database import Sql
from firmcap.pipeline.methods.position import FLEET

_MOST_NAMED = 10


def find_forecast_problems(sql: Sql, year: int | None = None) -> list[str]:
    """A message for each forecast month that lacks an hour, and for an LSE that has the fleet's name."""
    short = sql.select("position/short_forecasts", year=year).fetchall()
    problems = [
        f"{file}, line {line}, column hour_ending: the forecast of {lse} for {its_year}-{month:02} has {len(hours)} of "
        f"the 24 hours, and lacks {describe_hours(set(range(1, 25)) - set(hours))}. Add the load of each missing hour."
        for file, line, lse, its_year, month, hours in short[:_MOST_NAMED]
    ]
    if len(short) > _MOST_NAMED:
        problems.append(f"{len(short) - _MOST_NAMED:,} more months of lse_forecast lack some hours.")
    taken = "select source_file, source_line from lse_forecast where lse = $fleet order by all limit 1"
    return problems + [
        f"{file}, line {line}, column lse: {FLEET!r} is the name of the whole fleet's position. Rename the LSE."
        for file, line in sql.sql(taken, fleet=FLEET).fetchall()
    ]


def describe_hours(hours: Iterable[int]) -> str:
    """Hours ending for a message: 'HE1–6, HE24'."""
    chosen = set(hours)
    firsts, lasts = (sorted(hour for hour in chosen if hour + step not in chosen) for step in (-1, 1))
    return ", ".join(f"HE{a}" if a == b else f"HE{a}–{b}" for a, b in zip(firsts, lasts, strict=True))
