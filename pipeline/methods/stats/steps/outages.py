"""The product `outage-stats`: what the resources and their outage records show on their own."""

from datetime import date
from functools import partial

from firmcap.pipeline.core.build import Build
from firmcap.pipeline.core.clock import calendar
from firmcap.pipeline.core.context import StepContext
from firmcap.pipeline.core.database import Relation
from firmcap.pipeline.core.errors import FirmcapError
from firmcap.pipeline.core.steps import product, step
from firmcap.pipeline.methods.outages.hours import define_outage_hours
from firmcap.pipeline.methods.outages.steps import define_standing_rows
from firmcap.pipeline.methods.stats.deadlines import add_deadlines
from firmcap.schemas.stats import outages as tables

PRODUCT = "outage-stats"
_RECORDS = ("outage_segments", "resource_periods", "covered_days")


def _feeds(build: Build) -> tuple[str, ...]:
    return ("outages",) if build.rule("fleet.from_reports") else ("resources", "outages")


def _left_out(build: Build) -> str | None:
    if absent := [feed for feed in _feeds(build) if not build.has(feed)]:
        return f"there are no files for {' or '.join(absent)}"
    year = build.build_year
    with build.reader("covered_days") as sql:
        if not sql.sql("from covered_days where year(trade_date) = $year limit 1", year=year).fetchall():
            return f"the outage records cover no day of {year}"
    return None


product(PRODUCT, "Outage statistics", _left_out)
_exported = partial(step, product=PRODUCT, export=True)


def _define_covered_hours(context: StepContext, span: tuple[date, date] | None = None) -> None:
    context.register("calendar", calendar.hours(*span or calendar.calendar_span(context.year)))
    context.alias("covered_hours", "from calendar semi join covered_days using (trade_date)")


@step(tables.ForcedOutageHours, inputs=_RECORDS, product=PRODUCT)
def forced_outage_hours(context: StepContext) -> Relation:
    if not context.has("outages"):
        raise FirmcapError("The outage statistics need outage records. Put their files in inputs/outages/.")
    _define_covered_hours(context)
    if not context.sql("from covered_hours limit 1").fetchall():
        covered = calendar.describe_days(context.sql("select trade_date from covered_days").pl().to_series())
        raise FirmcapError(
            f"The outage records cover no day of {context.year}: they cover {covered}. "
            "For the outage statistics, --year is the calendar year that is described."
        )
    gaps = context.sql("select distinct trade_date from calendar anti join covered_days using (trade_date)")
    if missing := gaps.pl().to_series().to_list():
        context.warn(
            f"Outage statistics {context.year}: the records do not cover {calendar.describe_days(missing)}. "
            "These days are left out."
        )
    context.view("stats/forced_segments")
    define_outage_hours(context, "from forced_segments", *calendar.calendar_span(context.year))
    return context.select("stats/forced_outage_hours")


@_exported(tables.ForcedOutageRates, inputs=["forced_outage_hours"])
def forced_outage_rates(context: StepContext) -> Relation:
    return context.select("stats/forced_outage_rates").filter("period = 'month'")


@_exported(tables.ForcedOutageRatesBySeason, inputs=["forced_outage_hours"])
def forced_outage_rates_by_season(context: StepContext) -> Relation:
    return context.select("stats/forced_outage_rates").filter("period = 'season'")


@_exported(tables.ForcedOutageRatesByYear, inputs=["forced_outage_hours"])
def forced_outage_rates_by_year(context: StepContext) -> Relation:
    return context.select("stats/forced_outage_rates").filter("period = 'year'")


@_exported(tables.ForcedOutageRatesByAssessmentYear, inputs=_RECORDS)
def forced_outage_rates_by_assessment_year(context: StepContext) -> Relation:
    """The same hours and rates, over whole seasons that reach back into earlier calendar years."""
    oldest = context.year + 1 - context.rule("stats.rate_years")
    span = calendar.assessment_span(oldest)[0], calendar.assessment_span(context.year)[1]
    _define_covered_hours(context, span)
    context.view("stats/forced_segments")
    define_outage_hours(context, "from forced_segments", *span)
    context.view("stats/forced_outage_hours", "fuel_hours")
    context.alias("forced_outage_hours", "select * replace (assessment_year as year) from fuel_hours")
    seasons = context.select("stats/forced_outage_rates").filter("period = 'season'")
    return seasons.project(f"* replace ({context.year} as year), year as assessment_year")


@_exported(tables.ForcedOutageRatesPooled, inputs=["forced_outage_rates_by_assessment_year"])
def forced_outage_rates_pooled(context: StepContext) -> Relation:
    return context.select("stats/forced_outage_rates_pooled")


@_exported(tables.ForcedOutageRatesByDay, inputs=["forced_outage_hours"])
def forced_outage_rates_by_day(context: StepContext) -> Relation:
    return context.select("stats/forced_outage_rates").filter("period = 'day'")


@_exported(tables.ForcedOutageRatesByHour, inputs=["forced_outage_hours"])
def forced_outage_rates_by_hour(context: StepContext) -> Relation:
    return context.select("stats/forced_outage_rates_by_hour")


@_exported(tables.ForcedOutageRatesByNature, inputs=["forced_outage_rates", *_RECORDS])
def forced_outage_rates_by_nature(context: StepContext) -> Relation:
    _define_covered_hours(context)
    context.view("stats/forced_segments")
    context.define("stats/forced_series")
    # One sweep does for every series, when each stands in for a resource with its own periods and segments.
    context.rename("resource_periods", "fleet_periods")
    context.view("stats/series_periods", name="resource_periods")
    context.view("stats/series_segments")
    define_outage_hours(context, "from series_segments", *calendar.calendar_span(context.year))
    return context.select("stats/forced_outage_rates_by_nature")


@_exported(tables.UseLimitedShares, inputs=["resource_attributes", "resource_periods", "covered_days"])
def use_limited_shares(context: StepContext) -> Relation:
    _define_covered_hours(context)
    return context.select("stats/use_limited_shares")


@_exported(tables.OutageTimeliness, inputs=["outages", "covered_days", "resource_periods"], years=None)
def outage_timeliness(context: StepContext) -> Relation:
    define_standing_rows(context)
    context.define("stats/submissions")
    days = context.sql("select distinct start_day from submissions").pl()
    context.register("deadlines", add_deadlines(days, context.rule("timeliness")))
    return context.select("stats/outage_timeliness", short_notice_days=context.rule("timeliness.short_notice_days"))
