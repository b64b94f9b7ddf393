"""The days that outage records cover, and the records once their revisions are applied."""

from datetime import date

import polars as pl

from firmcap.pipeline.core.context import StepContext
from firmcap.pipeline.core.database import Relation
from firmcap.pipeline.core.errors import FirmcapError, some, suggestion
from firmcap.pipeline.core.steps import Context, step
from firmcap.pipeline.methods.fleet.matching import match_mw_to_fleet
from firmcap.pipeline.methods.plausibility.gaps import first_busy_day, require_outages_in_every_season
from firmcap.schemas.feeds.codes import LIVE_STATUSES, VOID_STATUSES
from firmcap.schemas.outages import CoveredDays, OutageSegments


def _without_outages(context: Context) -> str | None:
    """QC alone can do without the feed. No day is then covered, which stops any step that needs one."""
    return None if context.has("outages") or context.rule("ucap.enabled") else "the outages feed has no files"


@step(CoveredDays, inputs=["outages"], years=None, skip=_without_outages)
def covered_days(context: StepContext) -> pl.DataFrame:
    if not context.has("outages"):
        raise FirmcapError(
            "The outages feed has no files, and no outage is not the same as no record of one. "
            "Put the reports in inputs/outages/; `firmcap fetch outages` downloads the public ones. "
            "If there were none, a file with the header alone, under another name than template.csv, says so."
        )
    facts = context.records("outages")[0].facts
    ranges: list[tuple[date, date]] = context.rule("coverage.outages")
    _require_ranges(facts.get("undated_files", []), ranges, context)
    reported = {date.fromisoformat(day) for day in facts.get("report_days", [])}
    vouched = {day for first, last in ranges for day in pl.date_range(first, last, eager=True)}
    days = sorted(reported | vouched)
    if not days:
        raise FirmcapError(
            "The files in inputs/outages/ hold no rows and no report date, so no day is covered. If there truly "
            "were no outages, name the days in firmcap.toml:\n\n[coverage]\noutages = [[FIRST_DAY, LAST_DAY]]"
        )
    require_outages_in_every_season(context, days)
    return pl.DataFrame({"trade_date": days, "reported": [day in reported for day in days]})


@step(OutageSegments, inputs=["outages", "covered_days", "resource_periods"], years=None, skip=_without_outages)
def outage_segments(context: StepContext) -> Relation:
    match_mw_to_fleet(context, "outages")
    _warn_of_slips(context)
    define_standing_rows(context)
    context.view("outages/revised_segments")
    has_strangers = context.sql("select 1 from outages anti join resource_periods using (resource_id) limit 1")
    if has_strangers.fetchall() and (unknown := context.select("outages/unknown_resources").fetchall()):
        hint = suggestion(unknown[0][0], context.sql("select resource_id from resource_periods").pl().to_series())
        context.warn(
            f"outages: {sum(mwh for _, mwh in unknown):,.0f} MWh are left out because their ID matches no "
            f"resource: {some([f'{name} ({mwh:,.0f} MWh)' for name, mwh in unknown], most=20)}. "
            f"Mend the IDs, or add them to inputs/resources/.{hint}"
        )
    return context.sql("from revised_segments semi join resource_periods using (resource_id)")


def define_standing_rows(context: StepContext) -> None:
    """Makes `standing_rows` readable. The step must have `outages` and `covered_days` among its inputs."""
    context.define("outages/standing_rows", zero_length_replaces=context.rule("outages.zero_length_replaces"))


def _warn_of_slips(context: StepContext) -> None:
    """Rows that the method takes as written, and that their writer probably meant otherwise."""
    if statuses := context.select("outages/unknown_statuses", known=[*LIVE_STATUSES, *VOID_STATUSES]).fetchall():
        context.warn(
            f"outages: rows with these statuses take MW, as only {', '.join(VOID_STATUSES)} rows do not: "
            f"{some([f'{status} ({place})' for status, place in statuses])}."
        )
    if places := context.select("outages/empty_days").fetchall():
        context.warn(
            "outages: rows that start and end at the same midnight take no MW. For a whole day, write the next day as "
            f"the end: {some([place for (place,) in places], most=3)}."
        )


def _require_ranges(undated: list[dict[str, str]], ranges: list[tuple[date, date]], context: StepContext) -> None:
    if undated and not ranges:
        first, last = min(file["first_day"] for file in undated), max(file["last_day"] for file in undated)
        end = max(file["last_end"] for file in undated)
        longer = f"  # or to {end}, if no outage is missing up to that day" if end > last else ""
        busy = str(first_busy_day(context) or first)
        since = busy if first < busy <= last else first
        raise FirmcapError(
            f"{some([file['file'] for file in undated])}: rows have no report_date, so a day without outages "
            f"cannot be told from a missing report. Outages start from {first} to {last}"
            f"{f', and the last to end runs to {end}' if longer else ''}. "
            f"{f'Few start before {since}. ' if since > first else ''}"
            "Add the days that they cover in full to firmcap.toml:\n\n"
            f"[coverage]\noutages = [[{since}, {last}]]{longer}"
        )
    for file in undated:
        if not any(str(a) <= file["last_day"] and file["first_day"] <= str(b) for a, b in ranges):
            context.warn(
                f"{file['file']} has no report dates, and no range under coverage.outages touches its days "
                f"({file['first_day']} to {file['last_day']}). Add them, or they stay uncovered."
            )
