"""The EFORd: its hours, each year's rate, the pooled rate, and each outage's part in it."""

from datetime import date
from functools import partial

import polars as pl

from firmcap.pipeline.core.clock import calendar
from firmcap.pipeline.core.context import StepContext
from firmcap.pipeline.core.database import Relation
from firmcap.pipeline.core.dated import warn_if_unchecked
from firmcap.pipeline.core.errors import FirmcapError, some
from firmcap.pipeline.core.steps import Context, step
from firmcap.pipeline.methods.outages.hours import define_outage_hours
from firmcap.pipeline.methods.ucap.history import by_eford, newest_year
from firmcap.pipeline.methods.ucap.unavailability import (
    COUNTING_INPUTS,
    define_judged_segments,
    warn_of_unknown_natures,
)
from firmcap.schemas.eford import EfordFactors, EfordHours, EfordImpacts, EfordTerms


def _without_eford(context: Context) -> str | None:
    return None if by_eford(context) else "these rules do not count by EFORd"


_exported = partial(step, product="nqc", skip=_without_eford, export=True)


@step(EfordHours, inputs=["covered_days"], skip=_without_eford)
def eford_hours(context: StepContext) -> Relation:
    warn_if_unchecked(context, "aah.windows", newest_year(context))
    context.register("aah", calendar.hours(*_span(context)).filter(calendar.in_windows(context.rule("aah.windows"))))
    context.define(
        "eford/eford_hours",
        "marked_hours",
        year=context.year,
        summer_months=context.rule("eford.summer_months"),
        min_share=context.rule("coverage.min_share"),
    )
    _report_coverage(context, context.sql("from marked_hours order by hour_start").pl())
    return context.sql("from marked_hours")


@_exported(EfordTerms, inputs=["eford_hours", "counting_methods", "resource_months", *COUNTING_INPUTS])
def eford_terms(context: StepContext) -> Relation:
    _define_counting_hours(context)
    warn_of_unknown_natures(context)
    context.define("eford/lost_seasons", "lost")
    ranked = "from judged_segments where left_out_by is null and not list_contains($natures::varchar[], nature_of_work)"
    define_outage_hours(context, ranked, *_span(context), natures=context.rule("eford.unranked_natures"))
    context.define("eford/lost_seasons", "ranked_lost")
    return context.select(
        "eford/eford_terms",
        year=context.year,
        kept_years=context.rule("eford.years") - context.rule("eford.dropped_years"),
        by_technology=context.rule("eford.group_by") == "technology",
        blend=context.rule("eford.blend_part_seasons"),
    )


@_exported(EfordFactors, inputs=["eford_terms"])
def eford_factors(context: StepContext) -> Relation:
    return context.select("eford/eford_factors")


@_exported(EfordImpacts, inputs=["eford_hours", "eford_terms", *COUNTING_INPUTS])
def eford_impacts(context: StepContext) -> Relation:
    _define_counting_hours(context)
    context.alias("wanted_hours", "select hour_of(hour_start) as hour, year, season from eford_hours where counted")
    context.view("outages/segment_slices")
    return context.select("eford/eford_impacts", year=context.year)


def _span(context: StepContext) -> tuple[date, date]:
    """The first and last day of the calendar years that are asked for."""
    newest, first = newest_year(context), context.rule("ucap.first_assessment_year") or 0
    if first > newest:
        raise FirmcapError(
            f"The list for {context.year} rests on calendar years up to {newest}, and ucap.first_assessment_year is "
            f"{first}. Build {context.year + first - newest} or later, or lower that rule."
        )
    return date(max(first, newest + 1 - context.rule("eford.years")), 1, 1), date(newest, 12, 31)


def _define_counting_hours(context: StepContext) -> None:
    define_judged_segments(context, "eford")
    define_outage_hours(context, "from judged_segments where left_out_by is null", *_span(context))


def _report_coverage(context: StepContext, hours: pl.DataFrame) -> None:
    """Stops when a season has no year that counts. Otherwise warns of all that is left out."""
    seasons = hours.group_by("year", "season", maintain_order=True).agg(pl.mean("covered"), pl.any("counted"))
    thin = [f"{name} {year} ({share:.1%})" for year, name, share, counted in seasons.iter_rows() if not counted]
    gaps = f"outages lacks {calendar.describe_days(hours.filter(~pl.col('covered'))['trade_date'])}."
    short = f"coverage.min_share asks for {context.rule('coverage.min_share') * 100:g}% of a season's hours"
    counted = seasons.filter("counted")
    if lacking := sorted(set(seasons["season"]) - set(counted["season"])):
        raise FirmcapError(
            f"The EFORd for {context.year} has no {' and no '.join(lacking)} season to rest on: {short}, and the "
            f"outage records cover less of {some(thin)}.\n  {gaps}\nAdd those days to the inputs (for outage files "
            "without report dates, to coverage.outages too), or lower coverage.min_share."
        )
    if thin:
        context.warn(f"The EFORd leaves out {some(thin)}, because {short} to be covered. {gaps}")
    elif not hours["covered"].all():
        context.warn(f"The EFORd leaves out the days that are not covered: {gaps}")
    whole = [year for year, count in counted["year"].value_counts().rows() if count == seasons["season"].n_unique()]
    if len(whole) < (asked := context.rule("eford.years")):
        undropped = context.rule("eford.dropped_years") and len(whole) <= asked - context.rule("eford.dropped_years")
        context.warn(
            f"The EFORd for {context.year} has {len(whole)} of its {asked} calendar years in whole, and rests on "
            f"{some(counted['year'].unique().sort().to_list())}.{' No year is dropped as worst.' if undropped else ''}"
        )
