"""Which hours of a season can be assessed. A season that is too incomplete stops the build."""

from datetime import date

import polars as pl

from firmcap.pipeline.core.clock import calendar
from firmcap.pipeline.core.context import StepContext
from firmcap.pipeline.core.errors import FirmcapError
from firmcap.pipeline.methods.ucap.history import follows_records
from firmcap.schemas.table import SEASONS


def find_candidate_hours(context: StepContext) -> pl.DataFrame:
    """The rows of `system_hours` that can be assessed. It stops on a season that is short, and warns of gaps."""
    seasons: list[pl.DataFrame] = context.sql("from system_hours order by hour_start").pl().partition_by("season")
    if follows_records(context):
        seasons = [_clip_to_records(context, season) for season in seasons]
    if short := [text for season in seasons if (text := _find_shortfall(context, season))]:
        raise FirmcapError(
            "\n".join(short) + "\nAdd those days to the inputs (for outage files without report dates, to "
            "coverage.outages too). Or start later with ucap.first_assessment_year, or lower coverage.min_share."
        )
    return pl.concat(seasons).filter("usable")


def _clip_to_records(context: StepContext, hours: pl.DataFrame) -> pl.DataFrame:
    """A season's hours from the first covered day to the last. A small part gives way to another year's larger one."""
    first, last = _covered_span(context)
    part, season = hours.filter(pl.col("trade_date").is_between(first, last)), hours["season"][0]
    if 0 < part.height < context.rule("ucap.min_observed_share") * hours.height:
        years = calendar.hours(first, last).filter(season=season)["assessment_year"].value_counts()
        if (years["count"] > part.height).any():
            context.warn(
                f"The records reach only {part.height / hours.height:.0%} of the {season} season of assessment year "
                f"{context.year} ({calendar.describe_days(part['trade_date'])}), so it counts for no resource."
            )
            return part.clear()
    return part


def _find_shortfall(context: StepContext, hours: pl.DataFrame) -> str | None:
    """Why a season is too short. It warns of gaps that are small enough."""
    least, usable = context.rule("coverage.min_share"), int(hours["usable"].sum())
    if usable == hours.height:
        return None
    finding = (
        f"The {hours['season'][0]} season of assessment year {context.year} has {usable:,} usable hours of "
        f"{hours.height:,} ({usable / hours.height:.1%})"
    )
    if usable < round(least * hours.height, 6):
        return f"{finding}, and coverage.min_share asks for {least * 100:g}%." + _describe_gaps(context, hours, "\n  ")
    effect = "the others are left out" if usable else "it counts for no resource"
    context.warn(f"{finding}; {effect}." + _describe_gaps(context, hours, " "))
    return None


def _describe_gaps(context: StepContext, hours: pl.DataFrame, separator: str) -> str:
    missing = {"outages": ~pl.col("outages_covered")}
    if context.rule("ucap.hours") == "cushion":
        missing[context.rule("cushion.showings")] = pl.col("shown_mw").is_null()
        missing["system_load"] = pl.col("net_load_mw").is_null()
        if context.rule("cushion.reserve_share_of_load") is None:
            missing["reserves"] = pl.col("reserves_mw").is_null()
    days = {feed: hours.filter(lacks)["trade_date"].unique() for feed, lacks in missing.items()}
    return "".join(f"{separator}{feed} lacks {calendar.describe_days(gap)}." for feed, gap in days.items() if len(gap))


def require_some_season(context: StepContext) -> None:
    """Stops when no season has an assessment hour, since every factor would then be 1."""
    if not any(record.rows for record in context.records("seasonal_availability")):
        first, last = _covered_span(context)
        newest = last.year + (last > calendar.assessment_span(last.year)[1]) + context.rule("ucap.lag_years")
        findings = [text for record in context.records("assessment_hours") for text in record.warnings]
        remedy = f"The outage records run from {first} to {last}. Add the days that are lacking"
        remedy += f", or build {newest}, the first list that weighs their last day." if newest != context.year else "."
        raise FirmcapError("\n".join([f"No hour behind the list for {context.year} is usable.", *findings, remedy]))


def warn_of_short_record(context: StepContext) -> None:
    """Says which seasons the list rests on, where its rules let it do with less than all."""
    rescales = context.rule("ucap.short_record") == "rescale"
    used, years = context.select("ucap/seasons_used").fetchall(), len(context.rule("ucap.weights"))
    first, last = _covered_span(context)
    is_whole = len(used) == len(SEASONS) * years and (
        first <= calendar.assessment_span(used[0][1])[0] and last >= calendar.assessment_span(used[-1][1])[1]
    )
    if is_whole or not (rescales or follows_records(context)):
        return
    seasons = ", ".join(f"{name} {year} ({hours:,} hours from {a} to {b})" for name, year, hours, a, b in used)
    text = f"The list for {context.year} rests on less than {years} whole years of records. It uses {seasons}."
    if len(used) < len(SEASONS) * years:
        scaled = f" A resource in service on {first} has its weights scaled to add up to 1."
        text += scaled if rescales else " Every resource is weighed as a new one."
    for lacking in set(SEASONS) - {name for name, *_ in used}:
        text += f" No {lacking} hour is assessed, so those months have a factor of 1."
    context.warn(text)


def _covered_span(context: StepContext) -> tuple[date, date]:
    [(first, last)] = context.sql("select min(trade_date), max(trade_date) from covered_days").fetchall()
    return first, last
