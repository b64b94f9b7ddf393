"""The odds of a tight hour as a calendar, and what they make of a day out."""

from calendar import month_name
from collections.abc import Iterator

import polars as pl

from firmcap.pipeline.core.errors import some
from firmcap.pipeline.core.numbers import number
from firmcap.pipeline.results.outputs.blocks import MONTHS, Block, Chart, Note, Text
from firmcap.pipeline.results.outputs.registry import section
from firmcap.pipeline.results.outputs.reported import ReportContext


@section("nqc", 45, "Odds of a tight hour")
def odds_section(built: ReportContext) -> Iterator[Block]:
    if not built.has("tight_hour_odds"):
        return
    days = built.table("day_out_costs").sort(pl.col("factor_lost").round(9), "month")
    known = days.filter(~pl.col("assumed"))
    least, most = (number(known["factor_lost"][end], ".2%") for end in (0, -1))
    worst, best = (month_name[known["month"][end]] for end in (-1, 0))
    costs = f"costs most in {worst}, {most} of its season's factor, and least in {best}, {least}"
    costs = costs if least != most else f"costs {most} of its season's factor"
    yield Text(f"An outage counts only in assessment hours. In expectation, a whole day out {costs}.")
    yield _draw_calendar(built.table("tight_hour_odds"))
    if assumed := [month_name[month] for month in sorted(days.filter("assumed")["month"])]:
        yield Note(
            f"This list rests on no hour of {some(assumed, 12)}. "
            "An expected cost there takes the odds of the same hour in the rest of the season."
        )


def _draw_calendar(odds: pl.DataFrame) -> Chart:
    month = pl.col("month").replace_strict(dict(enumerate(MONTHS, 1)), return_dtype=pl.String)
    percent = (pl.col("odds") * 100).round(mode="half_away_from_zero").cast(pl.Int64).cast(pl.String)
    label = pl.when(pl.col("odds") == 0).then(pl.lit("")).otherwise(percent).fill_null("–")
    scale = {"domain": [0, 1], "range": ["#f0f6fa", "#0b4f7c"], "interpolate": "rgb"}
    shade = {"field": "odds", "type": "quantitative", "scale": scale, "legend": None}
    ink = {"condition": {"test": "datum.odds > 0.55", "value": "white"}, "value": "#1b2733"}
    spec = {
        "height": 300,
        "encoding": {
            "x": {"field": "hour_ending", "type": "ordinal", "title": "Hour ending, Pacific time"},
            "y": {"field": "month", "type": "ordinal", "title": None, "scale": {"domain": MONTHS}},
        },
        "layer": [
            {"mark": {"type": "rect", "stroke": "white"}, "encoding": {"color": shade}},
            {"mark": "text", "encoding": {"text": {"field": "label"}, "color": ink}},
        ],
    }
    caption = "The percent of usable hours that were assessment hours, over the years that the list weighs."
    rows = odds.select(month, "hour_ending", "odds", label=label)
    return Chart("Odds by month and hour", rows, spec, f"{caption} A blank is none, and a dash no record.", wide=True)
