"""Each predictor's forecast for each resource, beside what came. The list's own SQL measures both.

To that SQL a window is an assessment year, numbered from 0, and each kind of hours is a season.
"""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager

import polars as pl

from firmcap.pipeline.core.clock import calendar
from firmcap.pipeline.core.context import StepContext
from firmcap.pipeline.core.errors import FirmcapError
from firmcap.pipeline.core.rules.resolve import Rules
from firmcap.pipeline.methods.ucap.history import by_eford, define_weighted_terms
from firmcap.pipeline.methods.ucap.unavailability import UNAVAILABILITY_INPUTS, define_unavailability
from firmcap.pipeline.results.backtest.windows import Window
from firmcap.pipeline.results.scenario import Scenario, with_settings

_KINDS = ("cushion", "aah", "all_hours")
_KEY = ["window", "resource_id"]


def forecast(
    scenario: Scenario, windows: Sequence[Window], weighted: bool, others: Mapping[str, Rules]
) -> pl.DataFrame:
    """Columns: predictor, window, resource_id, fuel, pmax_mw, forecast and actual. `others` are more predictors."""
    with _measure(scenario, windows, _KINDS) as context:
        scored: pl.DataFrame = context.select("backtest/scored").pl()
        tight: pl.DataFrame = context.sql("from assessment_hours where season = 'cushion'").pl()
        factors = _weigh(context, len(windows), weighted)
    if scored.is_empty():
        raise FirmcapError("No resource that can be scored is in service in half of both windows' tight hours.")
    own = {kind: factors.filter(season=kind) for kind in _KINDS}
    fuel_mean = ((pl.col("forecast") * pl.col("pmax_mw")).sum() / pl.sum("pmax_mw")).over("window", "fuel")
    means = scored.join(own["cushion"], on=_KEY).with_columns(forecast=fuel_mean)
    predictors = {"none": factors.clear(), "fuel_mean": means, **own}
    for name, rules in others.items():
        try:
            predictors[f"./{name}" if name in predictors else name] = _forecast_by(
                scenario.fork(scenario.build_year, rules), windows, weighted, tight, factors.clear()
            )
        except FirmcapError as error:
            raise FirmcapError(f"There is no forecast under the rules of {name!r}. {error}") from None
    # Where a rule gives a resource no factor, the list counts it in full.
    return pl.concat(
        scored.join(rows.select(*_KEY, "forecast"), on=_KEY, how="left")
        .select(pl.lit(name).alias("predictor"), *scored.columns[:-1], pl.col("forecast").fill_null(1), "actual")
        .sort(_KEY)
        for name, rows in predictors.items()
    )


@contextmanager
def _measure(scenario: Scenario, windows: Sequence[Window], kinds: Sequence[str]) -> Iterator[StepContext]:
    """A context in which `assessment_hours` and `seasonal_availability` are those of the windows."""
    hours = pl.concat(calendar.hours(w.first, w.last).with_columns(window=n) for n, w in enumerate(windows))
    years = hours["assessment_year"].unique().sort().to_list()
    records = [record for table in UNAVAILABILITY_INPUTS for record in scenario.make(table)]
    records += [scenario.get(table, year) for table in ("supply_cushion", "given_hours") for year in years]
    with scenario.context(records, scenario.build_year) as context:
        context.register("window_hours", hours.with_columns(aah=calendar.in_windows(context.rule("aah.windows"))))
        context.rename("supply_cushion", "whole_cushion")
        context.view("backtest/window_cushion", "supply_cushion")
        context.define("ucap/assessment_hours", "tightest", share=context.rule("ucap.assessment_share"))
        context.define("backtest/hours", "assessment_hours", kinds=list(kinds), last_window=len(windows) - 1)
        found = set(context.sql(f"select assessment_year from assessment_hours where season = '{kinds[0]}'").pl()[:, 0])
        if lacking := [window for n, window in enumerate(windows) if n not in found and (len(kinds) > 1 or n == 0)]:
            need = " A usable hour needs showings, load and reserves too." * (kinds[0] == "cushion")
            raise FirmcapError(f"The window {lacking[0]} holds no tight hour.{need}")
        define_unavailability(context, years, "from window_hours semi join assessment_hours using (hour_start)")
        context.view("backtest/window_unavailability", "hourly_unavailability")
        context.define("ucap/seasonal_availability", min_share=context.rule("ucap.min_observed_share"))
        yield context


def _weigh(context: StepContext, windows: int, weighted: bool) -> pl.DataFrame:
    """Each window's forecast by each kind of hours. Years take the list's weights."""
    if not weighted:
        query = 'select 1 as "window", *, saaf as forecast from seasonal_availability where assessment_year = 0'
        fitted: pl.DataFrame = context.sql(query).pl()
        return fitted.select(*_KEY, "season", "forecast")
    factors: list[pl.DataFrame] = []
    context.register("every_hour", context.sql("from assessment_hours").pl())
    context.db.execute("drop table assessment_hours")
    context.view("ucap/own_seasons")
    for window in range(1, windows):
        context.alias("assessment_hours", "from every_hour where assessment_year < $window", window=window)
        wanted = "select distinct series, season from own_seasons"
        define_weighted_terms(context, wanted, "from own_seasons where assessment_year < $window")
        factors.append(context.select("backtest/weighted_forecasts").pl())
    return pl.concat(factors)


def _forecast_by(
    scenario: Scenario, windows: Sequence[Window], weighted: bool, tight: pl.DataFrame, none: pl.DataFrame
) -> pl.DataFrame:
    if by_eford(scenario):
        return pl.concat(_forecast_by_eford(scenario, windows, n, tight) for n in range(1, len(windows)))
    if not scenario.rule("ucap.enabled"):
        return none
    with _measure(scenario, windows, [scenario.rule("ucap.hours")]) as context:
        return _weigh(context, len(windows), weighted)


def _forecast_by_eford(base: Scenario, windows: Sequence[Window], tested: int, tight: pl.DataFrame) -> pl.DataFrame:
    """The EFORd's own steps, on records that end with the fit: its calendar years would reach into the test."""
    first, last, year = windows[0].first, windows[tested - 1].last, windows[tested].last.year
    settings = (
        f"ucap.lag_years={year - last.year}",
        f"ucap.first_assessment_year={first.year}",
        "coverage.min_share=0",
    )
    scenario = base.fork(year, with_settings(base.rules, *settings))
    for table in ("outage_segments", "resource_periods"):
        scenario.hold(scenario.get(table))
    scenario.replace("exempt_outages", year, base.rows("exempt_outages", base.build_year))
    scenario.replace(
        "covered_days", None, f"{base.rows('covered_days')} where trade_date between '{first}' and '{last}'"
    )
    with scenario.reader("eford_factors") as tables:
        tables.register("tight_hours", tight.filter(assessment_year=tested))
        summer = scenario.rule("eford.summer_months")
        rows: pl.DataFrame = tables.select("backtest/eford_forecasts", window=tested, summer_months=summer).pl()
    return rows
