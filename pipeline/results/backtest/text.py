"""A backtest as text for the terminal, and the words that its report shares."""

from typing import TYPE_CHECKING

import polars as pl

from firmcap.pipeline.core.numbers import number
from firmcap.pipeline.results.backtest.scores import BASELINE, MIN_RESOURCES
from firmcap.pipeline.results.wording import heading, paragraph, table

if TYPE_CHECKING:
    from firmcap.pipeline.results.backtest.run import Backtest

PREDICTORS = {
    "none": "fully available, as without UCAP",
    "fuel_mean": "the mean of its fuel in the tight hours",
    "cushion": "its own record in the tight hours",
    "aah": "its own record in the availability assessment hours",
    "all_hours": "its own record in all hours",
}
TERMS = (
    "Error is the sum of Pmax × the distance between forecast and actual availability. Bias keeps the sign: above 0, "
    f"the fleet is overstated. Difference is the error less that of {BASELINE}. Intervals come from drawing the "
    f"resources again, so they say nothing of how years differ. Under {MIN_RESOURCES} resources there is none."
)


def as_text(found: "Backtest") -> str:
    fuels = found.fuels.with_columns(pl.format("{} ({})", "fuel", "resources").alias("fuel"))
    sections = [
        [heading(f"Backtest on the records of the list for {found.year}", found.labels, found.caveats)],
        [paragraph(found.scope)],
        ["By fuel (resources), MW:", _tabulate(fuels, "fuel", "predictor")],
        ["A resource is forecast as:", table(["predictor", "forecast"], list(PREDICTORS.items())), paragraph(TERMS)],
        ["Scores, MW:", _tabulate(found.scores, "predictor")],
        [paragraph(found.finding)],
    ]
    return "\n\n".join("\n".join(lines) for lines in sections)


def with_intervals(scores: pl.DataFrame) -> pl.DataFrame:
    """Scores with the columns `error_interval` and `difference_interval`, as text."""

    def end(mw: float, sign: str) -> str:
        """A verdict turns on the side of 0 that an end lies on, so a small one keeps two decimals."""
        return number(mw, f"{sign},.{2 if 0.005 <= abs(mw) < 0.5 else 0}f")

    def describe(name: str, sign: str) -> pl.Series:
        ends = scores.select(f"{name}_low_mw", f"{name}_high_mw").rows()
        texts = [None if low is None else f"{end(low, sign)} to {end(high, sign)}" for low, high in ends]
        return pl.Series(f"{name}_interval", texts, pl.String)

    described = scores.with_columns(describe("error", ""), describe("difference", "+"))
    return described.with_columns(pl.when(pl.col("predictor") != BASELINE).then(pl.col("^difference_.*$")))


def _tabulate(scores: pl.DataFrame, *keys: str) -> str:
    rows = [
        [
            *(row[key] for key in keys),
            *(number(row["error_mw"]), row["error_interval"], number(row["bias_mw"], "+,.0f")),
            None if row["difference_mw"] is None else number(row["difference_mw"], "+,.0f"),
            *(row["difference_interval"], row["verdict"]),
        ]
        for row in with_intervals(scores).iter_rows(named=True)
    ]
    return table([*keys, ">error", ">interval", ">bias", ">difference", ">interval", "verdict"], rows)
