"""What a settlement refuses, and what it warns of, before any dollar is worked out."""

from datetime import date
from typing import Any

from firmcap.pipeline.core.clock.calendar import day_ranges, describe_days
from firmcap.pipeline.core.context import StepContext
from firmcap.pipeline.core.database import Relation
from firmcap.pipeline.core.dated import warn_if_unchecked
from firmcap.pipeline.core.errors import FirmcapError, some
from firmcap.pipeline.methods.raaim.rules import price_on

# Over twenty times the built-in prices, and far under any of them written per MW.
_MOST_USD_PER_KW_MONTH = 100

_SHOWINGS = {
    "pmax_mw is null": "Showings of resources that are unknown, or not in service on the day, are left out",
    "greatest(system_mw, flex1_mw + flex2_mw + flex3_mw) > pmax_mw + 0.005": (
        "These resources are shown above their Pmax, and {held}"
    ),
}


def check_obligations(context: StepContext) -> None:
    """Warns of doubtful showings and of missing days, and stops when there is nothing to settle."""
    raaim = f"RAAIM {context.year}"
    held = "owe no more than that" if context.rule("raaim.cap_at_pmax") else "are held to all that is shown"
    for condition, text in _SHOWINGS.items():
        if names := _column(context.sql(f"select distinct resource_id from obligations where covered and {condition}")):
            context.warn(f"{raaim}: {text.format(held=held)}: {some(names)}.")
    if not _column(context.sql("select 1 from owed limit 1")):
        raise FirmcapError(
            f"RAAIM has nothing to settle in {context.year}: no resource in service is shown on an assessed day "
            "that the bids cover. Check the dates and IDs in inputs/showings/, or choose another year."
        )
    if missing := _column(context.select("raaim/unsettled_days")):
        context.warn(
            f"{raaim}: the bids feed does not cover {describe_days(_widen_gaps(context, missing))}, "
            "for some or all resources. Their obligations on these days are neither charged nor paid."
        )
    if context.rule("raaim.exempt_natures") and not context.has("outages"):
        context.warn(f"{raaim}: no outage was exempted, as the outages feed has no files. Charges may be too high.")
    if days := _column(context.sql("select distinct trade_date from owed where lacks_a_market")):
        context.warn(
            f"{raaim}: the bids feed lacks one of the markets on {describe_days(days)}. "
            "These days are settled on the other market, which can overstate availability."
        )


def check_outage_coverage(context: StepContext) -> None:
    """Warns of settled days on which an exempt outage would go unseen."""
    if days := _column(context.select("raaim/days_without_outages")):
        context.warn(
            f"RAAIM {context.year}: the outages feed does not cover {describe_days(days)}. "
            "An outage that it lacks is not exempted, so charges may be too high."
        )


def check_hours(context: StepContext) -> None:
    """Warns of built-in hours that are assessed in a year for which nobody has checked them."""
    for key, owed_mw in (("aah.windows", "system_mw"), ("flex.must_offer_windows", "flex2_mw + flex3_mw")):
        if _column(context.sql(f"select 1 from owed where {owed_mw} > 0 limit 1")):
            warn_if_unchecked(context, key, context.year)


def check_offers(context: StepContext) -> None:
    """Refuses a blank economic bid under a flexible obligation, and warns where bids seem to be lacking."""
    raaim = f"RAAIM {context.year}"
    if _column(context.sql("select 1 from met where first_blank_hour is not null limit 1")):
        file, line, resource = context.select("raaim/blank_economic_bid").fetchall()[0]
        raise FirmcapError(
            f"{file}, line {line}: economic_mw is blank, but {resource} is shown as flexible in that hour. "
            "Give the MW that has a price, or 0 if all of the bid is self-scheduled."
        )
    silent = context.select("raaim/silent_resources").fetchall()
    if names := [name for whole_month, name in silent if whole_month]:
        context.warn(
            f"{raaim}: these resources have no bid in the assessed hours of a month, and are "
            f"charged in full. Check that their bids are in the feed: {some(names)}."
        )
    if listed := [name for whole_month, name in silent if not whole_month]:
        context.warn(
            f"{raaim}: these resources have bids on some days of a month, but none in the assessed hours of "
            f"others, which count as unavailable: {some(listed)}. Add the bids, or write 0 where nothing was offered."
        )
    if names := _column(context.select("raaim/left_markets")):
        context.warn(
            f"{raaim}: these resources have no bid for a whole month in one of their markets. It is settled "
            f"on the other alone, which can overstate availability: {some(names)}."
        )
    if names := _column(context.sql("select distinct resource_id from resource_markets where within_hours")):
        context.warn(
            f"{raaim}: these resources have bids that start within an hour. Each hour takes the mean of "
            f"the rows that it has, so write 0 for an interval without a bid: {some(names)}."
        )
    if days := _column(context.select("raaim/silent_days")):
        context.warn(
            f"{raaim}: on {describe_days(days)} the bids feed has no row in some "
            "assessed hours. They count as unavailable. Check that the files hold whole Pacific days."
        )


def check_prices(context: StepContext, months: list[int]) -> None:
    """Warns of a price of these months that seems to be per MW, or that nobody has checked for the year."""
    raaim = f"RAAIM {context.year}"
    warn_if_unchecked(context, "raaim.price", context.year)
    for rule in ("raaim.price", "raaim.incentive_price"):
        firsts = {
            price_on(context.rule(rule), date(context.year, month, 1)): month for month in sorted(months, reverse=True)
        }
        for price, month in reversed(firsts.items()):
            if price is not None and price > _MOST_USD_PER_KW_MONTH:
                context.warn(
                    f"{raaim}: {rule} is {price:.10g} dollars per kW-month from {context.year}-{month:02}, and is "
                    f"used as it is. If that is a price per MW-month, write {price / 1000:.10g}."
                )


def check_coordinators(context: StepContext) -> None:
    """Warns of months whose dollars go under one coordinator, though two had the resource."""
    changed = "select format('{} in month {}', resource_id, month) from settlements where coordinator_changed"
    if months := _column(context.sql(changed)):
        context.warn(
            f"RAAIM {context.year}: these resources change their scheduling coordinator within a month. The whole "
            f"month's dollars stand under the last one: {some(months)}."
        )


def _widen_gaps(context: StepContext, missing: list[date]) -> list[date]:
    """The missing days with the uncovered ones beside them, so that weekends do not cut a gap into pieces."""
    uncovered = _column(context.select("raaim/uncovered_days"))
    gaps = [(first, last) for first, last in day_ranges(uncovered) if any(first <= day <= last for day in missing)]
    return missing + [day for day in uncovered if any(first <= day <= last for first, last in gaps)]


def _column(rows: Relation) -> list[Any]:
    return sorted(value for (value,) in rows.fetchall())
