"""Scaling the base year to the study year and the advisory years."""

import polars as pl

from firmcap.pipeline.clock.calendar import describe_months
from firmcap.pipeline.database import Relation
from firmcap.pipeline.engine.registry import step
from firmcap.pipeline.engine.run import Run
from firmcap.pipeline.errors import FirmcapError, some
from firmcap.pipeline.fleet.names import warn_of_near_names
from firmcap.pipeline.flex.shifts import warn_of_shifted_forecast
from firmcap.pipeline.flex.steps.screen import describe
from firmcap.pipeline.flex.years import base_year, matched_hours
from firmcap.pipeline.outputs.numbers import number
from firmcap.schemas.flex.net_load import FlexCapacity, FlexNetLoad

# Beyond these a figure is more likely in the wrong unit, or incomplete, than true.
_MOST_OUTPUT_PER_CAPACITY = 1.25
_MOST_LOAD_GROWTH = 2
_LEAST_CAPACITY_KEPT = 0.8


@step(FlexCapacity, inputs=["ver_capacity"], product="flex", export=True)
def flex_capacity(run: Run) -> pl.DataFrame:
    run.need("ver_capacity", "to scale the base year's wind and solar output")
    base, years = base_year(run, run.year), range(run.year, run.year + run.rule("flex.advisory_years") + 1)
    run.view("flex/lse_capacity")
    rows: pl.DataFrame = run.select("flex/flex_capacity", year=run.year, base_year=base, years=list(years)).pl()
    studied = rows.filter(pl.col("month").is_in(run.rule("flex.months")))
    if lacking := _fuel_months(studied.filter(pl.col("base_capacity_mw").is_null()), base):
        raise FirmcapError(f"ver_capacity has no base-year capacity of {lacking}. Add those rows.")
    if zero := _fuel_months(studied.filter(base_capacity_mw=0), base):
        raise FirmcapError(
            f"ver_capacity gives a base capacity of zero for {zero}. Output is scaled by "
            "forecast capacity over base capacity, so give the MW that were installed then."
        )
    usable = []
    for year in years:
        own = studied.filter(forecast_year=year)
        lacking = _fuel_months(own.filter(pl.col("capacity_mw").is_null()), year)
        if not lacking:
            usable.append(year)
        elif year == run.year:
            raise FirmcapError(f"ver_capacity has no capacity of {lacking}. Add those rows; write 0 for none.")
        elif own["capacity_mw"].count():
            run.warn(f"The advisory year {year} is left out: ver_capacity has no capacity of {lacking}.")
    warn_of_near_names(run, "ver_capacity", "lse")
    _warn_of_holes(run, sorted({base, *usable}))
    _warn_of_shrinking_fleet(run, studied.filter(pl.col("forecast_year").is_in(usable)))
    return rows.filter(pl.col("forecast_year").is_in(usable), pl.col("base_capacity_mw") > 0).drop_nulls()


@step(FlexNetLoad, inputs=["flex_actuals", "flex_screening", "flex_capacity", "load_forecast"])
def flex_net_load(run: Run) -> Relation:
    base, scaled = run.records("flex_actuals")[0].facts["base_year"], run.rule("flex.load") == "scaled"
    # Whoever uses the net load must see the warnings of its spikes and gaps.
    run.records("flex_screening")
    years = sorted(run.sql("select distinct forecast_year from flex_capacity").pl()["forecast_year"])
    run.register("matched_hours", pl.concat(matched_hours(year, base, run.rule("flex.months")) for year in years))
    define_forecast_hours(run)
    if scaled:
        years = _years_with_forecast(run, years)
    else:
        run.warn(f"Load is that of {base}, unscaled: the flexible capacity need holds no change in load since.")
    run.define("flex/flex_net_load", year=run.year, scaled=scaled)
    years = _covered_years(run, years)
    _warn_of_unlikely_scales(run, base)
    if scaled:
        warn_of_shifted_forecast(run, base, years)
    return run.sql("from flex_net_load where list_contains($years, forecast_year)", years=years)


def define_forecast_hours(run: Run) -> None:
    """Makes `forecast_hours` readable. It is empty when load is not scaled."""
    if run.rule("flex.load") == "scaled":
        run.need("load_forecast", "to scale the base year's load", instead='set flex.load = "unscaled"')
        run.view("flex/forecast_hours")
    else:
        run.register("forecast_hours", pl.DataFrame(schema={"hour": pl.Int64, "forecast_mw": pl.Float64}))


def _fuel_months(rows: pl.DataFrame, year: int) -> str:
    by_fuel = rows.group_by("fuel").agg("month").sort("fuel")
    return " and ".join(f"{fuel} in {describe_months(year, months)}" for fuel, months in by_fuel.iter_rows())


def _warn_of_holes(run: Run, years: list[int]) -> None:
    rows = run.select("flex/capacity_holes", years=years, months=run.rule("flex.months")).fetchall()
    holes = [
        f"{lse}'s {fuel} in {describe_months(year, months)} "
        f"(it has {number(mw, ',.2f')} MW in {held}: {file}, line {line})"
        for year, lse, fuel, months, held, mw, file, line in rows
    ]
    if holes:
        run.warn(
            f"ver_capacity has no row for {some(holes)}. Each counts as 0 MW, which changes the need and its "
            "allocation. Add the rows; write 0 for none."
        )


def _warn_of_shrinking_fleet(run: Run, rows: pl.DataFrame) -> None:
    before = pl.col("capacity_mw").shift().over("month", "fuel", order_by="forecast_year")
    shrunk = rows.filter(pl.col("capacity_mw") < _LEAST_CAPACITY_KEPT * before.fill_null(pl.col("base_capacity_mw")))
    for own in shrunk.partition_by("forecast_year"):
        run.warn(
            f"The capacity of {_fuel_months(own, own['forecast_year'][0])} is under {_LEAST_CAPACITY_KEPT:.0%} of "
            "what it was. Check that ver_capacity gives every LSE's whole fleet in each year, not only its additions."
        )


def _years_with_forecast(run: Run, years: list[int]) -> list[int]:
    query = "select distinct forecast_year from matched_hours join forecast_hours using (hour) where studied"
    given = set(run.sql(query).pl()["forecast_year"])
    if run.year not in given:
        raise FirmcapError(
            f"load_forecast has no hours of {describe_months(run.year, run.rule('flex.months'))}. "
            'Add them, or set flex.load = "unscaled".'
        )
    for year in sorted(set(years) - given):
        run.warn(f"The advisory year {year} is left out: load_forecast has none of its hours.")
    return sorted(given)


def _covered_years(run: Run, years: list[int]) -> list[int]:
    """The years whose every month has enough intervals. The study year must be one."""
    least = run.rule("coverage.min_share")
    short = run.sql(
        """select forecast_year, month(trade_date) as month, count(net_load_mw) / count(*) as share
        from flex_net_load where studied group by all having share < $least order by all""",
        least=least,
    ).pl()
    rule = f"a month needs a net load in {least * 100:g}% of its intervals (coverage.min_share)"
    covered = []
    for year in years:
        months = short.filter(forecast_year=year)
        shares = some(
            [f"{year}-{month:02} has {int(share * 1000) / 10:g}%" for _, month, share in months.iter_rows()],
            12,
        )
        reason = f"{rule}, but {shares}"
        if months.is_empty():
            covered.append(year)
        elif year == run.year:
            minutes = run.records("flex_actuals")[0].facts["step_minutes"]
            gaps = describe(run.sql("from flex_screening where finding = 'gap'").pl())
            raise FirmcapError(
                f"The flexible capacity study lacks data: {reason}. "
                f"At a step of {minutes} min, the longest gaps are: {gaps or 'none'}. "
                "Add the data, or narrow flex.months."
            )
        else:
            run.warn(f"The advisory year {year} is left out: {reason}.")
    return covered


def _warn_of_unlikely_scales(run: Run, base: int) -> None:
    peaks = run.select("flex/peaks", year=run.year).pl()
    for series, rows in peaks.partition_by("series", as_dict=True).items():
        ratio = pl.col("peak_mw") / pl.col("measure_mw")
        if series == ("load",):
            if months := rows.filter(~ratio.is_between(1 / _MOST_LOAD_GROWTH, _MOST_LOAD_GROWTH))["month"].to_list():
                run.warn(
                    f"The forecast peak load of {describe_months(run.year, months)} is over twice "
                    f"or under half that of {base}. "
                    "Check that load_forecast and system_load are both in MW."
                )
        elif months := rows.filter(ratio > _MOST_OUTPUT_PER_CAPACITY)["month"].to_list():
            run.warn(
                f"Actual {series[0]} output is far above its capacity in {describe_months(base, months)}. "
                "If ver_capacity lacks part of that year's fleet, the flexible capacity need is overstated."
            )
