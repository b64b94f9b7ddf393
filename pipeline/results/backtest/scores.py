"""Each predictor's error and bias, with intervals from drawing the resources again."""

import numpy as np
import polars as pl

from firmcap.pipeline.core.rules.resolve import Rules

BASELINE = "cushion"
# Draws from fewer resources give intervals that are far too narrow.
MIN_RESOURCES = 5


def score(forecasts: pl.DataFrame, tests: int, rules: Rules) -> pl.DataFrame:
    """A row for each predictor. MW are means over the windows tested."""
    miss = pl.col("pmax_mw") * (pl.col("forecast") - pl.col("actual")) / tests
    plants = forecasts.group_by("predictor", "resource_id", maintain_order=True).agg(
        error_mw=miss.abs().sum(), bias_mw=miss.sum()
    )
    sums = plants.group_by("predictor", maintain_order=True).agg(
        pl.len().alias("resources"), pl.sum("error_mw", "bias_mw")
    )
    names, size = sums["predictor"].to_list(), sums["resources"][0]
    # A row for each predictor and a column for each resource. Every predictor gets the same draws.
    errors = plants["error_mw"].to_numpy().reshape(len(names), size)
    random = np.random.default_rng(rules["bootstrap.seed"])
    drawn = errors @ random.multinomial(size, np.full(size, 1 / size), rules["bootstrap.draws"]).T
    tail = (1 - rules["bootstrap.confidence"]) / 2
    bounds = {}
    for name, values in (("error", drawn), ("difference", drawn - drawn[names.index(BASELINE)])):
        for end, share in (("low", tail), ("high", 1 - tail)):
            bounds[f"{name}_{end}_mw"] = pl.when(size >= MIN_RESOURCES).then(
                pl.Series(np.quantile(values, share, axis=1))
            )
    low, high = (pl.col(f"difference_{end}_mw").round(6) for end in ("low", "high"))
    verdict = (
        pl.when(predictor=BASELINE).then(pl.lit("baseline"))
        .when(low.is_null()).then(pl.lit("too few"))
        .when(low > 0).then(pl.lit("worse"))
        .when(high < 0).then(pl.lit("better"))
        .otherwise(pl.lit("noise"))
    )  # fmt: skip
    difference = pl.col("error_mw") - pl.col("error_mw").filter(predictor=BASELINE).first()
    return sums.with_columns(difference_mw=difference, **bounds).with_columns(verdict=verdict)


def score_by_fuel(forecasts: pl.DataFrame, tests: int, rules: Rules) -> pl.DataFrame:
    """The same within each fuel, the one with most MW first."""
    fuels = sorted(
        forecasts.sort("fuel", maintain_order=True).partition_by("fuel"), key=lambda own: -own["pmax_mw"].sum()
    )
    return pl.concat(score(own, tests, rules).select(pl.lit(own["fuel"][0]).alias("fuel"), pl.all()) for own in fuels)


def describe_verdicts(scores: pl.DataFrame, confidence: float) -> str:
    """Which differences from the baseline the intervals support, and which are within the noise."""
    if "too few" in scores["verdict"]:
        return f"With under {MIN_RESOURCES} resources, no difference can be told from noise."
    named = {verdict: _join(rows["predictor"].to_list()) for (verdict,), rows in scores.group_by("verdict")}
    parts = [
        f"the error is {size} than {BASELINE}'s for {named[verdict]}"
        for verdict, size in (("better", "smaller"), ("worse", "larger"))
        if verdict in named
    ]
    if "noise" in named:
        parts.append(f"the difference from {BASELINE} is within the noise for {named['noise']}")
    else:
        parts.append("no difference is within the noise")
    return f"By {confidence * 100:g}% intervals, {'; '.join(parts)}."


def _join(names: list[str]) -> str:
    quoted = [f"'{name}'" for name in names]
    return " and ".join(filter(None, [", ".join(quoted[:-1]), quoted[-1]]))
