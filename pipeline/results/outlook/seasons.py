"""The seasons that are not over: how much of each has passed, and its assessment hours so far."""

from contextlib import suppress
from dataclasses import dataclass

import polars as pl

from firmcap.pipeline.core.clock import calendar
from firmcap.pipeline.core.database import literal
from firmcap.pipeline.core.errors import FirmcapError
from firmcap.pipeline.core.steps import steps
from firmcap.pipeline.methods.odds.hours import define_hour_odds
from firmcap.pipeline.methods.ucap.history import assessment_years
from firmcap.pipeline.methods.ucap.hours import define_chosen_hours
from firmcap.pipeline.results.scenario import Scenario, with_settings

_FLAT_ODDS = """select month, hour_ending, null as odds, 1 as assumed_odds
    from range(1, 13) as months (month), range(1, 25) as hours (hour_ending)"""
_NO_FACTORS = "select '' as resource_id, '' as season, 1.0 as wsaaf where false"


@dataclass(frozen=True)
class LastList:
    """The newest list whose seasons are all over, as queries for its odds and factors. Its year is None without one."""

    year: int | None = None
    odds: str = _FLAT_ODDS
    factors: str = _NO_FACTORS


def lack_of_hours(scenario: Scenario) -> str | None:
    """Says so if no hour behind the list is usable."""
    with scenario.reader("system_hours", "covered_days") as tables:
        if tables.sql("from system_hours where usable limit 1").fetchall():
            return None
        [(last_day,)] = tables.sql("select max(trade_date) from covered_days").fetchall()
    text = f"No hour behind the list for {scenario.build_year} is usable, so there is nothing to go on."
    first_day = calendar.assessment_span(assessment_years(scenario)[0])[0]
    if last_day and last_day < first_day:
        text += f" It weighs the days from {first_day}, and the outage records end on {last_day}. Give an earlier year."
    return text


def find_open_seasons(scenario: Scenario) -> pl.DataFrame:
    """The assessment_year and season of each season behind the list that is not over."""
    with scenario.reader("system_hours", "covered_days") as tables:
        seasons: pl.DataFrame = tables.select(
            "outlook/open_seasons", min_share=scenario.rule("coverage.min_share")
        ).pl()
    return seasons


def find_last_list(scenario: Scenario, first_open_year: int) -> LastList:
    """Counts the list before the first open year. Where the records do not reach back for it, it starts later."""
    if first_open_year <= (scenario.rule("ucap.first_assessment_year") or 0):
        return LastList()
    year, oldest = first_open_year - 1 + scenario.rule("ucap.lag_years"), assessment_years(scenario)[0]
    for settings in ([], [f"ucap.first_assessment_year={oldest}"]):
        last = scenario.fork(year, with_settings(scenario.rules, *settings))
        with suppress(FirmcapError):
            return LastList(year, last.rows("tight_hour_odds", year), last.rows("availability_factors", year))
    # A fault in a year that this list weighs too is raised when that year is counted.
    return LastList()


def lay_odds(scenario: Scenario, seasons: pl.DataFrame, last: LastList) -> tuple[str, pl.DataFrame]:
    """A query for each hour of the open seasons with its share of the odds, and how far each season has come."""
    years = seasons["assessment_year"].to_list()
    with scenario.reader("system_hours") as tables:
        tables.register("open_seasons", seasons)
        tables.alias("tight_hour_odds", last.odds)
        define_hour_odds(tables, min(years), max(years))
        tables.define("outlook/open_hours")
        return scenario.keep(tables.sql("from open_hours")), tables.select("outlook/progress").pl()


def assess_so_far(scenario: Scenario, progress: pl.DataFrame) -> pl.DataFrame:
    """Gives each year with an open season its assessment hours so far. Returns `progress` with their counts."""
    for (year,), seasons in progress.group_by("assessment_year", maintain_order=True):
        parts, hours, cushion = [], scenario.rows("system_hours", year), scenario.rows("supply_cushion", year)
        for season, passed, all_hours, usable in seasons.select("season", "passed", "hours", "usable_hours").rows():
            with scenario.context(scenario.inputs("assessment_hours", year), year) as context:
                context.alias("system_hours", f"{hours} where season = {literal(season)}")
                context.alias("supply_cushion", f"{cushion} where season = {literal(season)}")
                define_chosen_hours(
                    context, passed * scenario.rule("ucap.assessment_share") * all_hours / max(usable, 1)
                )
                parts.append(scenario.keep(context.sql("from chosen_hours")))
        if seasons.height == 1:
            with scenario.context(scenario.inputs("assessment_hours", year), year) as context:
                context.alias("system_hours", f"{hours} where season != {literal(seasons['season'].item())}")
                parts.append(scenario.keep(steps()["assessment_hours"].compute(context)))
        scenario.replace("assessment_hours", year, " union all by name ".join(parts))
    with scenario.reader("assessment_hours") as tables:
        counts = tables.sql(
            "select assessment_year, season, count(*) as assessed_hours from assessment_hours group by all"
        )
        counted = progress.join(counts.pl(), on=["assessment_year", "season"], how="left", maintain_order="left")
    return counted.with_columns(pl.col("assessed_hours").fill_null(0))
