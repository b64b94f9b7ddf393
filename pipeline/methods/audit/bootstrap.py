"""How far a WSAAF would move if its seasons had held other days like the ones that they did."""

import numpy as np
import polars as pl
from numpy.typing import NDArray

from firmcap.pipeline.core.context import StepContext
from firmcap.schemas.table import SEASONS

Floats = NDArray[np.float64]


def draw_intervals(context: StepContext, season: str) -> pl.DataFrame:
    """One season's rows of `availability_factors`, each with the percentiles of its factor over the draws."""
    query = "from availability_factors where season = $season order by resource_id"
    factors: pl.DataFrame = context.sql(query, season=season).pl().with_row_index("place")
    # A season without any loss is the same in every draw.
    terms = context.sql("from availability_terms where season = $season and saaf < 1").pl()
    terms = terms.join(factors.select("resource_id", "place"), on="resource_id").sort("assessment_year", "place")
    shifts = np.zeros((factors.height, context.rule("bootstrap.draws")))
    for (year,), weighed in terms.group_by("assessment_year", maintain_order=True):
        context.register("places", weighed.select("resource_id").with_row_index("place"))
        weights = weighed["weight"].to_numpy()[:, None]
        shifts[weighed["place"]] += weights * _draw_shifts(context, year, season, weighed.height)
    confidence = context.rule("bootstrap.confidence")
    shifts.sort()
    tail = round((1 - confidence) / 2 * (shifts.shape[1] - 1))
    low, high = shifts[:, tail], shifts[:, -1 - tail]
    measured = pl.when(pl.col("seasons_counted") > 0)
    return factors.with_columns(
        wsaaf_low=measured.then((pl.col("wsaaf") + pl.Series(np.minimum(low, 0))).clip(0, 1)),
        wsaaf_high=measured.then((pl.col("wsaaf") + pl.Series(np.maximum(high, 0))).clip(0, 1)),
        confidence=confidence,
    )


def _draw_shifts(context: StepContext, year: int, season: str, resources: int) -> Floats:
    """Each draw's SAAF less the real one: a row for each resource of `places`, and a column for each draw."""
    cells = context.select("audit/resource_days", season=season, assessment_year=year).fetchnumpy()
    query = "select count(*) from assessed_days where season = $season and assessment_year = $assessment_year"
    [(days,)] = context.sql(query).fetchall()
    hours, lost = np.zeros((2, resources, days))
    hours[cells["place"], cells["day"]] = cells["hours"]
    lost[cells["place"], cells["day"]] = cells["lost"]
    # The seed leaves the fleet out, so that no resource's interval depends on which others are listed.
    random = np.random.default_rng([context.rule("bootstrap.seed"), year, SEASONS.index(season)])
    times = random.multinomial(days, np.full(days, 1 / days), context.rule("bootstrap.draws")).T.astype(float)
    real = (lost.sum(axis=1) / hours.sum(axis=1))[:, None]
    drawn_hours = hours @ times
    # A draw that holds none of a resource's days says nothing about it.
    drawn = np.where(drawn_hours > 0, lost @ times / np.maximum(drawn_hours, 1), real)
    return np.asarray((real - drawn) / 1e9)
