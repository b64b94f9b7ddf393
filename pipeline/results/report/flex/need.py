"""The need by month and category, with the advisory years."""

import calendar
from collections.abc import Iterator

import polars as pl

from firmcap.pipeline.core.numbers import number
from firmcap.pipeline.results.outputs import blocks
from firmcap.pipeline.results.outputs.blocks import MONTHS, Block, Chart, Col, Figure, Figures, Grid, Note, Text
from firmcap.pipeline.results.outputs.registry import section, summary
from firmcap.pipeline.results.outputs.reported import ReportContext
from firmcap.pipeline.results.report.flex import labels
from firmcap.pipeline.results.report.flex.labels import CATEGORIES, MONTH_AXIS, MONTH_NAME, SEASON_NAME

_TERMS = {"ramp_mw": "Ramp", "reserve_mw": "Reserve", "epsilon_mw": "Epsilon", "need_mw": "Need"}


def need_grid(title: str, need: pl.DataFrame, spec: str | None = ",.0f", folded: bool = False) -> Grid:
    rows = need.with_columns(MONTH_NAME, labels.pacific_text("ramp_start"), pl.col("forecast_year").cast(pl.String))
    terms = {name: label for name, label in _TERMS.items() if name != "epsilon_mw" or (need[name] != 0).any()}
    columns = [Col("forecast_year", "Year"), Col("month", "Month"), Col("ramp_start", "Ramp starts")]
    caption = "Need = the month's largest three-hour net-load ramp + reserve + epsilon."
    return Grid(title, rows, columns + labels.megawatts(terms | CATEGORIES, spec), caption, folded=folded)


def categories_grid(built: ReportContext) -> Grid:
    rows = built.table("flex_categories").filter(forecast_year=built.year).with_columns(SEASON_NAME)
    shares = [Col(name.replace("_mw", "_share"), label, ".1%") for name, label in CATEGORIES.items()]
    caption = "Base share: a month's top secondary ramp over its top primary one, averaged over the months studied."
    return Grid("Category shares", rows, [Col("season", "Season"), Col("months", "Months studied"), *shares], caption)


@section("flex", 10, "Need")
def need_section(built: ReportContext) -> Iterator[Block]:
    years = built.table("flex_need")
    need = years.filter(forecast_year=built.year)
    ranked = need.sort(pl.col("need_mw").round(6), "month").to_dicts()
    low, high = ranked[0], ranked[-1]
    low_month, high_month = calendar.month_name[low["month"]], calendar.month_name[high["month"]]
    facts = built.records["flex_actuals"][0].facts
    scope = "The" if need.height == len(MONTHS) else "Among the months studied, the"
    most, least = number(high["need_mw"]), number(low["need_mw"])
    finding = f"highest in {high_month}, at {most} MW, and lowest in {low_month}, at {least} MW"
    if most == least:
        finding = f"{most} MW in {high_month if need.height == 1 else 'every month'}"
    yield Text(f"{scope} flexible capacity need of {built.year} is {finding}.", lead=True)
    yield Figures(
        [
            Figure("Highest need", most, "MW", high_month),
            Figure("Lowest need", least, "MW", low_month),
            Figure("Months studied", str(need.height), "of 12"),
            Figure("Base year", str(facts["base_year"]), note=f"{facts['step_minutes']}-minute data"),
        ]
    )
    yield Text(
        f"The reserve in it is the larger of {number(built.rule('flex.mssc_mw'))} MW, which the rule flex.mssc_mw "
        f"takes for the most severe contingency, and {built.rule('flex.reserve_share') * 100:g}% of the peak load."
    )
    if built.rule("flex.load") == "unscaled":
        yield Note(f"Load is that of {facts['base_year']} as it was. Only wind and solar are scaled to {built.year}.")
    yield _draw_by_category(need)
    if years.height > need.height:
        yield _draw_by_year(years)
    yield need_grid(f"Need in {built.year}", need)
    if years.height > need.height:
        yield need_grid("Advisory years", years.filter(pl.col("forecast_year") > built.year), folded=True)
    yield categories_grid(built)


@summary("flex")
def need_summary(built: ReportContext) -> Grid:
    rows = built.table("flex_need").filter(forecast_year=built.year).with_columns(MONTH_NAME)
    columns = [Col("month", "Month"), *labels.megawatts({"ramp_mw": "Ramp", "need_mw": "Need"} | CATEGORIES)]
    return Grid(f"Flexible capacity need, {built.year}", rows, columns)


def _draw_by_category(need: pl.DataFrame) -> Chart:
    rows = need.select(MONTH_NAME, *CATEGORIES).rename(CATEGORIES).unpivot(index="month")
    colour = labels.colour_by("variable", {"Base": blocks.BLUE, "Peak": blocks.SKY, "Super-peak": blocks.ORANGE})
    encoding = {"x": MONTH_AXIS, "y": labels.mw_axis("value"), "color": colour, "order": {"field": "variable"}}
    caption = "Each month's need, split by its season's shares."
    return Chart("Need by month and category", rows, {"mark": "bar", "encoding": encoding}, caption)


def _draw_by_year(years: pl.DataFrame) -> Chart:
    label = pl.col("forecast_year").cast(pl.String)
    advisory = pl.col("forecast_year") > pl.col("study_year")
    rows = years.select(MONTH_NAME, "need_mw", year=pl.when(advisory).then(label + " (advisory)").otherwise(label))
    by_year = {"field": "year", "title": None}
    encoding = {"x": MONTH_AXIS, "xOffset": {"field": "year"}, "y": labels.mw_axis("need_mw"), "color": by_year}
    caption = "Advisory years bind no one."
    return Chart("Need by year", rows, {"mark": "bar", "encoding": encoding}, caption)
