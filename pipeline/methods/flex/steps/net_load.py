"""Scaling the base year to the study year and the advisory years."""

import polars as pl

from firmcap.pipeline.core.clock.calendar import describe_months
from firmcap.pipeline.core.context import StepContext
from firmcap.pipeline.core.database import Relation
from firmcap.pipeline.core.errors import FirmcapError, some
from firmcap.pipeline.core.numbers import number
from firmcap.pipeline.core.steps import step
from firmcap.pipeline.methods.flex.shifts import warn_of_shifted_forecast
from firmcap.pipeline.methods.flex.steps.screen import describe_findings
from firmcap.pipeline.methods.flex.years import base_year, forecast_years, matched_hours
from firmcap.schemas.flex.net_load import FlexCapacity, FlexNetLoad

# Beyond these a figure is more likely in the wrong unit, or incomplete, than true.
_MAX_OUTPUT_PER_CAPACITY = 1.25
_MAX_LOAD_GROWTH = 2
_MIN_CAPACITY_KEPT = 0.8


@step(FlexCapacity, inputs=["ver_capacity"], product="flex", export=True)
def flex_capacity(context: StepContext) -> pl.DataFrame:
    context.need("ver_capacity", "to scale the base year's wind and solar output")
    base, years = base_year(context, context.year), forecast_years(context)
    context.view("flex/lse_capacity")
    rows: pl.DataFrame = context.select("flex/flex_capacity", year=context.year, base_year=base, years=years).pl()
    studied = rows.filter(pl.col("month").is_in(context.rule("flex.months")))
    if lacking := _describe_fuels(studied.filter(pl.col("base_capacity_mw").is_null()), base):
        raise FirmcapError(f"ver_capacity has no base-year capacity of {lacking}. Add those rows.")
    if zero := _describe_fuels(studied.filter(base_capacity_mw=0), base):
        raise FirmcapError(
            f"ver_capacity gives a base capacity of zero for {zero}. Output is scaled by "
            "forecast capacity over base capacity, so give the MW that were installed then."
        )
    usable = []
    for year in years:
        own = studied.filter(forecast_year=year)
        lacking = _describe_fuels(own.filter(pl.col("capacity_mw").is_null()), year)
        if not lacking:
            usable.append(year)
        elif year == context.year:
            raise FirmcapError(f"ver_capacity has no capacity of {lacking}. Add those rows; write 0 for none.")
        elif own["capacity_mw"].count():
            context.warn(f"The advisory year {year} is left out: ver_capacity has no capacity of {lacking}.")
    _warn_of_missing_capacity(context, sorted({base, *usable}))
    _warn_of_shrinking_fleet(context, studied.filter(pl.col("forecast_year").is_in(usable)))
    return rows.filter(pl.col("forecast_year").is_in(usable), pl.col("base_capacity_mw") > 0).drop_nulls()


@step(FlexNetLoad, inputs=["flex_actuals", "flex_screening", "flex_capacity", "load_forecast"])
def flex_net_load(context: StepContext) -> Relation:
    base, scaled = context.records("flex_actuals")[0].facts["base_year"], context.rule("flex.load") == "scaled"
    years = sorted(context.sql("select distinct forecast_year from flex_capacity").pl()["forecast_year"])
    context.register(
        "matched_hours", pl.concat(matched_hours(year, base, context.rule("flex.months")) for year in years)
    )
    define_forecast_hours(context)
    if scaled:
        years = _years_with_forecast(context, years)
    else:
        context.warn(f"Load is that of {base}, unscaled: the flexible capacity need holds no change in load since.")
    context.define("flex/flex_net_load", year=context.year, scaled=scaled)
    years = _covered_years(context, years)
    _warn_of_unlikely_scales(context, base)
    if scaled:
        warn_of_shifted_forecast(context, base, years)
    return context.sql("from flex_net_load where list_contains($years, forecast_year)", years=years)


def define_forecast_hours(context: StepContext) -> None:
    """Makes `forecast_hours` readable. It is empty when load is not scaled."""
    if context.rule("flex.load") == "scaled":
        context.need("load_forecast", "to scale the base year's load", instead='set flex.load = "unscaled"')
        context.view("flex/forecast_hours")
    else:
        context.register("forecast_hours", pl.DataFrame(schema={"hour": pl.Int64, "forecast_mw": pl.Float64}))


def _describe_fuels(rows: pl.DataFrame, year: int) -> str:
    by_fuel = rows.group_by("fuel").agg("month").sort("fuel")
    return " and ".join(f"{fuel} in {describe_months(year, months)}" for fuel, months in by_fuel.iter_rows())


def _warn_of_missing_capacity(context: StepContext, years: list[int]) -> None:
    rows = context.select("flex/capacity_holes", years=years, months=context.rule("flex.months")).fetchall()
    holes = [
        f"{lse}'s {fuel} in {describe_months(year, months)} "
        f"(it has {number(mw, ',.2f')} MW in {held}: {file}, line {line})"
        for year, lse, fuel, months, held, mw, file, line in rows
    ]
    if holes:
        context.warn(
            f"ver_capacity has no row for {some(holes)}. Each counts as 0 MW, which changes the need and its "
            "allocation. Add the rows; write 0 for none."
        )


def _warn_of_shrinking_fleet(context: StepContext, rows: pl.DataFrame) -> None:
    before = pl.col("capacity_mw").shift().over("month", "fuel", order_by="forecast_year")
    shrunk = rows.filter(pl.col("capacity_mw") < _MIN_CAPACITY_KEPT * before.fill_null(pl.col("base_capacity_mw")))
    for own in shrunk.partition_by("forecast_year"):
        context.warn(
            f"The capacity of {_describe_fuels(own, own['forecast_year'][0])} is under {_MIN_CAPACITY_KEPT:.0%} of "
            "what it was. Check that ver_capacity gives every LSE's whole fleet in each year, not only its additions."
        )


def _years_with_forecast(context: StepContext, years: list[int]) -> list[int]:
    given = set(context.select("flex/years_with_forecast").pl()["forecast_year"])
    if context.year not in given:
        raise FirmcapError(
            f"load_forecast has no hours of {describe_months(context.year, context.rule('flex.months'))}. "
            'Add them, or set flex.load = "unscaled".'
        )
    for year in sorted(set(years) - given):
        context.warn(f"The advisory year {year} is left out: load_forecast has none of its hours.")
    return sorted(given)


def _covered_years(context: StepContext, years: list[int]) -> list[int]:
    """The years whose every month has enough intervals. The study year must be one."""
    least = context.rule("coverage.min_share")
    short = context.select("flex/short_months", least=least).pl()
    rule = f"a month needs a net load in {least * 100:g}% of its intervals (coverage.min_share)"
    covered = []
    for year in years:
        months = short.filter(forecast_year=year)
        shares = some(
            [f"{year}-{month:02} has {int(share * 1000) / 10:g}%" for _, month, share in months.iter_rows()], 12
        )
        reason = f"{rule}, but {shares}"
        if months.is_empty():
            covered.append(year)
        elif year == context.year:
            minutes = context.records("flex_actuals")[0].facts["step_minutes"]
            gaps = describe_findings(context.sql("from flex_screening where finding = 'gap'").pl())
            raise FirmcapError(
                f"The flexible capacity study lacks data: {reason}. "
                f"At a step of {minutes} min, the longest gaps are: {gaps or 'none'}. "
                "Add the data, or narrow flex.months."
            )
        else:
            context.warn(f"The advisory year {year} is left out: {reason}.")
    return covered


def _warn_of_unlikely_scales(context: StepContext, base: int) -> None:
    peaks = context.select("flex/peaks", year=context.year).pl()
    for series, rows in peaks.partition_by("series", as_dict=True).items():
        ratio = pl.col("peak_mw") / pl.col("measure_mw")
        if series == ("load",):
            if months := rows.filter(~ratio.is_between(1 / _MAX_LOAD_GROWTH, _MAX_LOAD_GROWTH))["month"].to_list():
                context.warn(
                    f"The forecast peak load of {describe_months(context.year, months)} is over twice "
                    f"or under half that of {base}. "
                    "Check that load_forecast and system_load are both in MW."
                )
        elif months := rows.filter(ratio > _MAX_OUTPUT_PER_CAPACITY)["month"].to_list():
            context.warn(
                f"Actual {series[0]} output is far above its capacity in {describe_months(base, months)}. "
                "If ver_capacity lacks part of that year's fleet, the flexible capacity need is overstated."
            )
