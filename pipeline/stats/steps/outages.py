"""The product `outage-stats`: what the resources and their outage records show on their own."""

from firmcap.pipeline.clock import calendar
from firmcap.pipeline.database import Relation
from firmcap.pipeline.engine.registry import product, step
from firmcap.pipeline.engine.run import Run
from firmcap.pipeline.engine.session import Session
from firmcap.pipeline.errors import FirmcapError
from firmcap.pipeline.outages.hours import define_outage_hours
from firmcap.pipeline.stats.deadlines import deadlines
from firmcap.schemas.stats import outages as tables

PRODUCT = "outage-stats"
_RECORDS = ("outage_segments", "resource_periods", "covered_days")


def _left_out(session: Session) -> str | None:
    if absent := [feed for feed in ("resources", "outages") if not session.has(feed)]:
        return f"there are no files for {' or '.join(absent)}"
    year = session.build_year
    with session.reader() as sql:
        if not sql.sql("from covered_days where year(trade_date) = $year limit 1", year=year).fetchall():
            return f"the outage records cover no day of {year}"
    return None


product(PRODUCT, "Outage statistics", _left_out)


def _define_covered_hours(run: Run) -> None:
    run.register("calendar", calendar.hours(*calendar.calendar_span(run.year)))
    run.alias("covered_hours", "from calendar semi join covered_days using (trade_date)")


@step(tables.ForcedOutageHours, inputs=_RECORDS, product=PRODUCT)
def forced_outage_hours(run: Run) -> Relation:
    if not run.has("outages"):
        raise FirmcapError("The outage statistics need outage records. Put their files in inputs/outages/.")
    _define_covered_hours(run)
    if not run.sql("from covered_hours limit 1").fetchall():
        covered = calendar.describe_days(run.sql("select trade_date from covered_days").pl().to_series())
        raise FirmcapError(
            f"The outage records cover no day of {run.year}: they cover {covered}. "
            "For the outage statistics, --year is the calendar year that is described."
        )
    gaps = run.sql("select distinct trade_date from calendar anti join covered_days using (trade_date)")
    if missing := gaps.pl().to_series().to_list():
        run.warn(
            f"Outage statistics {run.year}: the records do not cover {calendar.describe_days(missing)}. "
            "These days are left out."
        )
    run.view("stats/forced_segments")
    define_outage_hours(run, "from forced_segments", *calendar.calendar_span(run.year))
    return run.select("stats/forced_outage_hours")


@step(tables.ForcedOutageRates, inputs=["forced_outage_hours"], product=PRODUCT, export=True)
def forced_outage_rates(run: Run) -> Relation:
    return run.select("stats/forced_outage_rates").filter("period = 'month'")


@step(tables.ForcedOutageRatesBySeason, inputs=["forced_outage_hours"], product=PRODUCT, export=True)
def forced_outage_rates_by_season(run: Run) -> Relation:
    return run.select("stats/forced_outage_rates").filter("period = 'season'")


@step(tables.ForcedOutageRatesByYear, inputs=["forced_outage_hours"], product=PRODUCT, export=True)
def forced_outage_rates_by_year(run: Run) -> Relation:
    return run.select("stats/forced_outage_rates").filter("period = 'year'")


@step(tables.ForcedOutageRatesByDay, inputs=["forced_outage_hours"], product=PRODUCT, export=True)
def forced_outage_rates_by_day(run: Run) -> Relation:
    return run.select("stats/forced_outage_rates").filter("period = 'day'")


@step(tables.ForcedOutageRatesByHour, inputs=["forced_outage_hours"], product=PRODUCT, export=True)
def forced_outage_rates_by_hour(run: Run) -> Relation:
    return run.select("stats/forced_outage_rates_by_hour")


@step(tables.ForcedOutageRatesByNature, inputs=["forced_outage_rates", *_RECORDS], product=PRODUCT, export=True)
def forced_outage_rates_by_nature(run: Run) -> Relation:
    _define_covered_hours(run)
    run.view("stats/forced_segments")
    run.define("stats/forced_series")
    # One sweep does for every series, when each stands in for a resource with its own periods and segments.
    run.use("resource_periods", [], name="fleet_periods")
    run.view("stats/series_periods", name="resource_periods")
    run.view("stats/series_segments")
    define_outage_hours(run, "from series_segments", *calendar.calendar_span(run.year))
    return run.select("stats/forced_outage_rates_by_nature")


@step(
    tables.UseLimitedShares,
    inputs=["resources", "resource_periods", "covered_days"],
    product=PRODUCT,
    export=True,
)
def use_limited_shares(run: Run) -> Relation:
    _define_covered_hours(run)
    return run.select("stats/use_limited_shares")


@step(
    tables.OutageTimeliness,
    inputs=["outages", "covered_days", "resource_periods"],
    product=PRODUCT,
    years=None,
    export=True,
)
def outage_timeliness(run: Run) -> Relation:
    run.view("outages/standing_rows")
    run.define("stats/submissions")
    days = run.sql("select distinct start_day from submissions").pl()
    run.register("deadlines", deadlines(days, run.rule("timeliness")))
    return run.select("stats/outage_timeliness", short_notice_days=run.rule("timeliness.short_notice_days"))
