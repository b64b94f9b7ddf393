"""The EFORd: its hours, each year's rate, the pooled rate, and each outage's part in it."""

from datetime import date

import polars as pl

from firmcap.pipeline.clock import calendar
from firmcap.pipeline.database import Relation
from firmcap.pipeline.engine.registry import Context, step
from firmcap.pipeline.engine.run import Run
from firmcap.pipeline.errors import FirmcapError, some
from firmcap.pipeline.outages.hours import define_outage_hours
from firmcap.pipeline.ucap.history import by_eford, newest_year
from firmcap.pipeline.ucap.unavailability import COUNTING_INPUTS, define_judged_segments, warn_of_unknown_natures
from firmcap.schemas.eford import EfordFactors, EfordHours, EfordImpacts, EfordTerms


def _without_eford(context: Context) -> str | None:
    return None if by_eford(context) else "these rules do not count by EFORd"


@step(EfordHours, inputs=["covered_days"], skip=_without_eford)
def eford_hours(run: Run) -> Relation:
    run.register("aah", calendar.hours(*_span(run)).filter(calendar.in_windows(run.rule("aah.windows"))))
    run.define(
        "eford/eford_hours",
        "marked_hours",
        year=run.year,
        summer_months=run.rule("eford.summer_months"),
        min_share=run.rule("coverage.min_share"),
    )
    _report_coverage(run, run.sql("from marked_hours order by hour_start").pl())
    return run.sql("from marked_hours")


@step(
    EfordTerms,
    inputs=["eford_hours", "counting_methods", "resource_months", *COUNTING_INPUTS],
    product="nqc",
    skip=_without_eford,
    export=True,
)
def eford_terms(run: Run) -> Relation:
    _define_counting_hours(run)
    warn_of_unknown_natures(run)
    kept_years = run.rule("eford.years") - run.rule("eford.dropped_years")
    return run.select("eford/eford_terms", year=run.year, kept_years=kept_years)


@step(EfordFactors, inputs=["eford_terms"], product="nqc", skip=_without_eford, export=True)
def eford_factors(run: Run) -> Relation:
    return run.select("eford/eford_factors")


@step(
    EfordImpacts,
    inputs=["eford_hours", "eford_terms", *COUNTING_INPUTS],
    product="nqc",
    skip=_without_eford,
    export=True,
)
def eford_impacts(run: Run) -> Relation:
    _define_counting_hours(run)
    run.alias("wanted_hours", "select hour_of(hour_start) as hour, year, season from eford_hours where counted")
    run.view("outages/segment_slices")
    return run.select("eford/eford_impacts", year=run.year)


def _span(run: Run) -> tuple[date, date]:
    """The first and last day of the calendar years that are asked for."""
    newest, first = newest_year(run), run.rule("ucap.first_assessment_year") or 0
    if first > newest:
        raise FirmcapError(
            f"The list for {run.year} rests on calendar years up to {newest}, and ucap.first_assessment_year is "
            f"{first}. Build {run.year + first - newest} or later, or lower that rule."
        )
    return date(max(first, newest + 1 - run.rule("eford.years")), 1, 1), date(newest, 12, 31)


def _define_counting_hours(run: Run) -> None:
    define_judged_segments(run, "eford")
    define_outage_hours(run, "from judged_segments where left_out_by is null", *_span(run))


def _report_coverage(run: Run, hours: pl.DataFrame) -> None:
    """Stops when a season has no year that counts. Otherwise warns of all that is left out."""
    seasons = hours.group_by("year", "season", maintain_order=True).agg(pl.mean("covered"), pl.any("counted"))
    thin = [f"{name} {year} ({share:.1%})" for year, name, share, counted in seasons.iter_rows() if not counted]
    gaps = f"outages lacks {calendar.describe_days(hours.filter(~pl.col('covered'))['trade_date'])}."
    short = f"coverage.min_share asks for {run.rule('coverage.min_share') * 100:g}% of a season's hours"
    counted = seasons.filter("counted")
    if lacking := sorted(set(seasons["season"]) - set(counted["season"])):
        raise FirmcapError(
            f"The EFORd for {run.year} has no {' and no '.join(lacking)} season to rest on: {short}, and the outage "
            f"records cover less of {some(thin)}.\n  {gaps}\nAdd those days to the inputs (for outage files without "
            "report dates, to coverage.outages too), or lower coverage.min_share."
        )
    if thin:
        run.warn(f"The EFORd leaves out {some(thin)}, because {short} to be covered. {gaps}")
    elif not hours["covered"].all():
        run.warn(f"The EFORd leaves out the days that are not covered: {gaps}")
    whole = [year for year, count in counted["year"].value_counts().rows() if count == seasons["season"].n_unique()]
    if len(whole) < (asked := run.rule("eford.years")):
        undropped = run.rule("eford.dropped_years") and len(whole) <= asked - run.rule("eford.dropped_years")
        run.warn(
            f"The EFORd for {run.year} has {len(whole)} of its {asked} calendar years in whole, and rests on "
            f"{some(counted['year'].unique().sort().to_list())}.{' No year is dropped as worst.' if undropped else ''}"
        )
