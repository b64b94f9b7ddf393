"""The base year's actual series: their step, their spikes and their gaps."""

from collections.abc import Sequence
from typing import Any

import polars as pl

from firmcap.pipeline.core.clock.calendar import describe_instant, describe_months
from firmcap.pipeline.core.context import StepContext
from firmcap.pipeline.core.database import Relation, Sql
from firmcap.pipeline.core.errors import FirmcapError, some
from firmcap.pipeline.core.numbers import number
from firmcap.pipeline.core.steps import step
from firmcap.pipeline.methods.flex.years import base_year, forecast_years, padded_hours
from firmcap.schemas.flex.net_load import FlexActuals, FlexScreening

_STEP_MINUTES = (1, 5)


def find_step_minutes(sql: Sql, base: int, months: Sequence[int]) -> int:
    """Finds the step of `system_load` in the base year, which is its coarsest series'. Registers `base_hours`."""
    sql.register("base_hours", padded_hours(base, months))
    spacing = dict(sql.select("flex/spacing").fetchall())
    if absent := [series for series in ("load", "wind", "solar") if series not in spacing]:
        raise FirmcapError(
            f"system_load has no {' or '.join(absent)} for {describe_months(base, months)}, "
            "the study's base year. Add that year's files, or choose another with flex.base_year."
        )
    if unfit := [
        f"{series} every {minutes:g}" for series, minutes in sorted(spacing.items()) if minutes not in _STEP_MINUTES
    ]:
        kind = "is hourly" if max(spacing.values()) == 60 else "has another step"
        raise FirmcapError(
            f"system_load {kind} in {base} ({', '.join(unfit)} minutes). "
            "The flexible capacity study needs data at one or five minutes, "
            "because longer means flatten a ramp's ends and understate the need."
        )
    return int(max(spacing.values()))


@step(FlexActuals, inputs=["system_load"])
def flex_actuals(context: StepContext) -> Relation:
    context.need("system_load", "for the base year's load, wind and solar")
    base = base_year(context, context.year)
    minutes = find_step_minutes(context, base, context.rule("flex.months"))
    context.facts.update(base_year=base, step_minutes=minutes)
    for count, file, line in context.select("flex/off_step_rows", step=minutes).fetchall():
        context.warn(
            f"{count:,} rows of system_load lie between its {minutes}-minute marks and are not used in the "
            f"flexible capacity study. The first is {file}, line {line}."
        )
    return context.select("flex/flex_actuals", year=context.year, step=minutes, spike_mw=context.rule("flex.spike_mw"))


@step(FlexScreening, inputs=["flex_actuals", "load_forecast"], product="flex", export=True)
def flex_screening(context: StepContext) -> pl.DataFrame:
    facts, months = context.records("flex_actuals")[0].facts, context.rule("flex.months")
    context.register("base_hours", padded_hours(facts["base_year"], months))
    context.register("hours_without_forecast", _hours_without_forecast(context, months))
    found: pl.DataFrame = context.select(
        "flex/flex_screening", year=context.year, step=facts["step_minutes"], spike_mw=context.rule("flex.spike_mw")
    ).pl()
    for finding, words in (
        ("spike", "Load spikes are dropped from the flexible capacity study"),
        ("gap", "No ramp starts or ends in these gaps"),
        ("jump", "These jumps are not dropped and may count in ramps, so check them"),
    ):
        if listed := describe_findings(found.filter(finding=finding)):
            context.warn(f"{words}: {listed}. flex_screening lists them all.")
    return found


def describe_findings(findings: pl.DataFrame) -> str:
    """Lists rows of `flex_screening` for a message, the longest first."""
    alike = findings.group_by(pl.exclude("series")).agg(pl.col("series").sort().str.join("/"))
    ranked = alike.sort(pl.col("start") - pl.col("end"), "start", "series")
    return some([_describe_finding(row) for row in ranked.to_dicts()], 5)


def _describe_finding(row: dict[str, Any]) -> str:
    if row["finding"] == "gap":
        return f"{row['series']} from {describe_instant(row['start'])} to {describe_instant(row['end'])}"
    values = f"{number(row['value_mw'])} MW against {number(row['expected_mw'])}"
    return f"{row['series']} at {describe_instant(row['start'])} ({values})"


def _hours_without_forecast(context: StepContext, months: Sequence[int]) -> pl.DataFrame:
    """The studied hours that the forecast lacks, in the years of which it has any."""
    if context.rule("flex.load") == "unscaled":
        return pl.DataFrame(schema={"hour": pl.Int64})
    given = context.sql("select distinct hour_of(interval_start) as hour from load_forecast").pl()["hour"]
    hours = pl.concat(padded_hours(year, months).filter("studied") for year in forecast_years(context))
    has = pl.col("hour").is_in(given.implode())
    return hours.filter(~has & has.any().over("year")).select("hour")
