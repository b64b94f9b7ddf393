"""Rows that are probably missing, in feeds where no row means that nothing happened."""

from collections.abc import Iterator, Sequence
from datetime import date, timedelta

import polars as pl

from firmcap.pipeline.core.clock import calendar
from firmcap.pipeline.core.context import StepContext
from firmcap.pipeline.core.errors import FirmcapError, some
from firmcap.pipeline.methods.plausibility.files import name_files
from firmcap.schemas.feeds.codes import VOID_STATUSES

# The quietest month of the ISO's 2024 reports has 0.6 of the usual rows, and a day without its report has 0.15.
_THIN_SHARE = 0.2
# Fewer rows than these can be absent by chance.
_MANY_A_MONTH, _MANY_A_DAY = 10, 50
# The rows that are many in each of the three busiest seasons, of the two busiest, or of the busiest. One says little,
# as a study made by hand has its outages in one.
_MANY_A_SEASON = {3: 10, 2: 20, 1: 200}
_LEAST_SEASON_DAYS = 120
_CONSEQUENCES = {
    "dynamic_limits": "Hybrids count as unlimited then.",
    "transmission_cuts": "Imports count as uncut then.",
    "dispatches": "Performance is judged on the other dispatches alone.",
    "meter": "QC rests on the other years, or on other resources.",
    "bids": "On a day that the feed covers, no bid is 0 MW.",
    "showings": "Nothing counts as shown then.",
}


def require_outages_in_every_season(context: StepContext, covered: Sequence[date]) -> None:
    """Stops on a covered season without an outage row, when the others have many."""
    day = pl.col("day")
    seasons = (
        _outage_days(context, pl.DataFrame({"day": covered}))
        .group_by(
            season=calendar.season_of(day.dt.month()), year=day.dt.year() + (day.dt.month() > calendar.PEAK_MONTHS[-1])
        )
        .agg(pl.sum("rows"), days=pl.len(), first=day.min(), last=day.max())
        .sort("first")
    )
    empty = seasons.filter(pl.col("rows") == 0, pl.col("days") >= _LEAST_SEASON_DAYS)
    if empty.height and any((seasons["rows"] >= many).sum() >= count for count, many in _MANY_A_SEASON.items()):
        ranges = ", ".join(f"[{first}, {last}]" for first, last in empty.select("first", "last").rows())
        named = some([f"the {season} season of {year}" for season, year in empty.select("season", "year").rows()])
        raise FirmcapError(
            f"{_files(context, 'outages')}: there is no outage row in {named}, and other seasons have up to "
            f"{max(seasons['rows']):,}. Those days are covered, so every resource would count as perfect on them. "
            "Add the missing files to inputs/outages/, or take the days out of coverage.outages. If there truly were "
            "no outages, confirm it in firmcap.toml, under the [coverage] that is there if it has one:"
            f"\n\n[coverage]\nconfirmed_quiet = [{ranges}]"
        )


def first_busy_day(context: StepContext) -> date | None:
    """Where a large fleet's records begin. The few rows before it are long outages that were still running then."""
    days = context.select("plausibility/outage_days").pl()
    usual = pl.col("rows").quantile(0.75, "higher")
    month = pl.col("day").dt.truncate("1mo")
    is_busy = pl.col("rows").sum().over(month) > _THIN_SHARE * usual * 28
    first: date | None = days.filter(is_busy, usual >= _MANY_A_DAY).select(pl.min("day")).item()
    return first


def thin_outages(context: StepContext, feed: str) -> Iterator[str]:
    """Covered months, and for a large fleet days, with far fewer rows than the rest."""
    days = _outage_days(context, context.sql("select trade_date as day from covered_days").pl())
    usual = pl.col("rows").quantile(0.75, "higher")
    by_day = days.with_columns(expected=usual).filter(_is_thin(), usual >= _MANY_A_DAY)
    by_month = _thin_months(days, pl.col("rate").quantile(0.75, "higher"), _MANY_A_MONTH)
    thin = pl.concat([by_month, by_day.select(by_month.columns)]).unique("day", keep="first")
    if thin.height:
        yield (
            f"{_finding(context, feed, thin)} Those days are covered, so the fleet counts as available on them. "
            "Add the missing files to inputs/outages/, or take the days out of coverage.outages. If the records are "
            "complete, list the days under coverage.confirmed_quiet."
        )


def thin_events(context: StepContext, feed: str) -> Iterator[str]:
    """Covered months with far fewer limits, cuts or dispatches. The last two are held against the same month."""
    days = _unconfirmed(context, context.select("plausibility/event_days").pl())
    if feed == "dynamic_limits":
        thin = _thin_months(days, pl.col("rate").quantile(0.75, "higher"), 3 * _MANY_A_MONTH)
    else:
        usual = pl.col("rate").max().over(pl.col("month").dt.month())
        thin = _thin_months(days, usual, _MANY_A_MONTH, least_days=_LEAST_SEASON_DAYS)
    if thin.height:
        yield (
            f"{_finding(context, feed, thin)} {_CONSEQUENCES[feed]} Add the missing files to inputs/{feed}/. "
            "If the records are complete, list the days under coverage.confirmed_quiet."
        )


def absent_months(context: StepContext, feed: str) -> Iterator[str]:
    """Whole months that a resource's meter or bids, or an LSE's showings, leave out."""
    query = "plausibility/unshown_months" if feed == "showings" else "plausibility/absent_months"
    if found := context.select(query).fetchall():
        told = [f"{name} ({_describe_months(months)})" for name, months, _ in found]
        yield (
            f"{name_files(found, 3)}: whole months have no rows for "
            f"{some(told, 5)}. {_CONSEQUENCES[feed]} If a file is missing, add it to inputs/{feed}/."
        )


def endless_outages(context: StepContext, feed: str) -> Iterator[str]:
    """Full outages that never end, of plants that go on to have others."""
    if found := context.select("plausibility/endless_outages", void=list(VOID_STATUSES)).fetchall():
        told = [f"{outage} of {name} ({file}, line {line})" for file, line, outage, name in found]
        yield (
            "outages: a plant is wholly out past the last covered day, and yet has later outages: "
            f"{some(told, 5)}. It counts as out throughout. If its end is missing or mistyped, correct it."
        )


def undeclared_months(context: StepContext, feed: str) -> Iterator[str]:
    """Months left out of a year that declares most others. A year that changes only a few is taken as meant."""
    if found := context.select("plausibility/undeclared_months").fetchall():
        told = [
            f"{name} ({_describe_months([date(year, month, 1) for month in months])}, from {older})"
            for name, year, months, older, _ in found
        ]
        yield (
            f"{name_files(found, 3)}: a year declares most months of a "
            f"resource and leaves out others, which keep an older year's QC: {some(told, 5)}. Add their rows."
        )


def _outage_days(context: StepContext, covered: pl.DataFrame) -> pl.DataFrame:
    counts = covered.join(context.select("plausibility/outage_days").pl(), on="day", how="left")
    return _unconfirmed(context, counts.fill_null(0))


def _unconfirmed(context: StepContext, days: pl.DataFrame) -> pl.DataFrame:
    return days.filter(True, *(~pl.col("day").is_between(*span) for span in context.rule("coverage.confirmed_quiet")))


def _is_thin() -> pl.Expr:
    return pl.col("rows") <= _THIN_SHARE * pl.col("expected")


def _thin_months(days: pl.DataFrame, usual_rate: pl.Expr, many: int, least_days: int = 1) -> pl.DataFrame:
    """The days (day, rows, expected) of each run of thin months in which `many` rows were to be expected."""
    days = days.with_columns(month=pl.col("day").dt.truncate("1mo"))
    months = days.group_by("month").agg(pl.sum("rows"), days=pl.len()).sort("month")
    # A few covered days say little about a month's rate.
    months = months.with_columns(rate=pl.col("rows") / pl.col("days").clip(lower_bound=14))
    months = months.with_columns(usual=usual_rate).with_columns(expected=pl.col("usual") * pl.col("days"))
    run = _is_thin().rle_id()
    thin = months.filter(_is_thin(), pl.sum("expected").over(run) >= many, pl.sum("days").over(run) >= least_days)
    return days.join(thin.select("month", "usual"), on="month").select("day", "rows", expected=pl.col("usual"))


def _finding(context: StepContext, feed: str, thin: pl.DataFrame) -> str:
    return (
        f"{_files(context, feed)}: {calendar.describe_days(thin['day'])} has far fewer rows than the rest: "
        f"{thin['rows'].sum():,}, where about {thin['expected'].sum():,.0f} would be usual."
    )


def _files(context: StepContext, feed: str) -> str:
    return some(sorted(context.records(feed)[0].sources), 3)


def _describe_months(months: Sequence[date]) -> str:
    firsts = [month for month in months if (month - timedelta(1)).replace(day=1) not in months]
    lasts = [month for month in months if (month + timedelta(31)).replace(day=1) not in months]
    return some([f"{a:%Y-%m}" + (f" to {b:%Y-%m}" if b > a else "") for a, b in zip(firsts, lasts, strict=True)], 4)
