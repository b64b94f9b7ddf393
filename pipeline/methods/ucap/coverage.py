"""Refusing a season whose hours are too incomplete to find the tightest among them."""

import polars as pl

from firmcap.pipeline.core.clock.calendar import describe_days
from firmcap.pipeline.core.context import StepContext
from firmcap.pipeline.core.errors import FirmcapError


def require_coverage(context: StepContext) -> None:
    """Stops on a season of `system_hours` that is short, and warns of one that has gaps."""
    least = context.rule("coverage.min_share")
    short = []
    year = context.sql("from system_hours order by hour_start").pl()
    for (season,), hours in year.group_by("season", maintain_order=True):
        usable = int(hours["usable"].sum())
        if usable == hours.height:
            continue
        finding = (
            f"The {season} season of assessment year {context.year} has {usable:,} usable hours of {hours.height:,} "
            f"({usable / hours.height:.1%})"
        )
        if usable < round(least * hours.height, 6):
            gaps = _describe_gaps(context, hours, "\n  ")
            short.append(f"{finding}, and coverage.min_share asks for {least * 100:g}%.{gaps}")
        else:
            effect = "the others are left out" if usable else "it counts for no resource"
            context.warn(f"{finding}; {effect}." + _describe_gaps(context, hours, " "))
    if short:
        raise FirmcapError(
            "\n".join(short) + "\nAdd those days to the inputs (for outage files without report dates, to "
            "coverage.outages too). Or start later with ucap.first_assessment_year, or lower coverage.min_share."
        )


def require_some_season(context: StepContext) -> None:
    """With `coverage.min_share = 0` a season may be empty. If all are, every factor would be 1."""
    if not any(record.rows for record in context.records("seasonal_availability")):
        findings = [text for record in context.records("assessment_hours") for text in record.warnings]
        lines = [f"No hour behind the list for {context.year} is usable.", *findings, "Add those days to the inputs."]
        raise FirmcapError("\n".join(lines))


def _describe_gaps(context: StepContext, hours: pl.DataFrame, separator: str) -> str:
    missing = {
        "outages": ~pl.col("outages_covered"),
        context.rule("cushion.showings"): pl.col("shown_mw").is_null(),
        "system_load": pl.col("net_load_mw").is_null(),
    }
    if context.rule("cushion.reserve_share_of_load") is None:
        missing["reserves"] = pl.col("reserves_mw").is_null()
    days = {feed: hours.filter(lacks)["trade_date"].unique() for feed, lacks in missing.items()}
    return "".join(f"{separator}{feed} lacks {describe_days(gap)}." for feed, gap in days.items() if len(gap))
