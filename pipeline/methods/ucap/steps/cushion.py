"""The supply cushion, and the assessment hours: its tightest, or given ones."""

from firmcap.pipeline.core.clock import calendar
from firmcap.pipeline.core.context import StepContext
from firmcap.pipeline.core.database import Relation
from firmcap.pipeline.core.errors import FirmcapError
from firmcap.pipeline.core.steps import Context, step
from firmcap.pipeline.methods.fleet.matching import match_to_fleet
from firmcap.pipeline.methods.outages.hours import define_outage_hours
from firmcap.pipeline.methods.ucap.coverage import find_candidate_hours
from firmcap.pipeline.methods.ucap.history import assessment_years, without_cushion, without_wsaaf
from firmcap.pipeline.methods.ucap.hours import define_chosen_hours
from firmcap.pipeline.methods.ucap.odd_days import warn_of_excess_showings, warn_of_odd_days
from firmcap.pipeline.methods.ucap.shown import SHOWN_INPUTS, define_shown_days
from firmcap.schemas.ucap.cushion import AssessmentHours, GivenHours, HoursAgreement, SupplyCushion, SystemHours


@step(
    SystemHours,
    inputs=[*SHOWN_INPUTS, "covered_days", "system_load", "reserves"],
    years=assessment_years,
    skip=without_wsaaf,
)
def system_hours(context: StepContext) -> Relation:
    if without_cushion(context):
        context.register("calendar", calendar.hours(*calendar.assessment_span(context.year)))
        return context.select("ucap/covered_hours")
    define_shown_days(context, context.year)
    if context.rule("cushion.showings") == "showings":
        match_to_fleet(context, "showings")
        warn_of_excess_showings(context)
    instead = 'set ucap.hours = "given" to count in the hours of inputs/critical_hours/, or "aah"'
    context.need("system_load", "for the supply cushion", instead=instead)
    share = context.rule("cushion.reserve_share_of_load")
    if share is None:
        context.need("reserves", "for the supply cushion", instead="set cushion.reserve_share_of_load = 0.06")
    context.view("ucap/readings", reserve_share=share)
    context.define("ucap/series_hours")
    context.define("ucap/system_hours", "hours")
    warn_of_odd_days(context)
    return context.sql("from hours")


@step(
    SupplyCushion,
    inputs=["system_hours", "outage_segments", *SHOWN_INPUTS],
    product="nqc",
    years=assessment_years,
    skip=without_cushion,
    export=True,
)
def supply_cushion(context: StepContext) -> Relation:
    define_shown_days(context, context.year)
    shown = "select resource_id from resource_periods where fuel not in ('wind', 'solar')"
    define_outage_hours(
        context, f"from outage_segments where resource_id in ({shown})", *calendar.assessment_span(context.year)
    )
    return context.select("ucap/supply_cushion", full=context.rule("cushion.outage_basis") == "full")


def _without_given_hours(context: Context) -> str | None:
    return without_wsaaf(context) or (None if context.rule("ucap.hours") == "given" else 'ucap.hours is not "given"')


@step(GivenHours, inputs=["critical_hours"], years=assessment_years, skip=_without_given_hours)
def given_hours(context: StepContext) -> Relation:
    context.need("critical_hours", 'because ucap.hours is "given"')
    context.register("calendar", calendar.hours(*calendar.assessment_span(context.year)))
    context.define("ucap/given_hours", "hours")
    at_night = "count(*) filter (hour_ending <= 6 or hour_ending >= 24)"
    [(night, selected)] = context.sql(f"select {at_night}, count(*) from hours where selected").fetchall()
    if selected >= 24 and night > selected / 2:
        context.warn(
            f"Of the {selected:,} hours that critical_hours selects in assessment year {context.year}, {night:,} lie "
            "between 23:00 and 06:00, when supply is seldom tight. If its times are in UTC, set time_zone under "
            "[[inputs.files]]. If they are dates alone, add the hours."
        )
    return context.sql("from hours")


@step(
    AssessmentHours,
    inputs=["system_hours", "supply_cushion", "given_hours", "covered_days"],
    product="nqc",
    years=assessment_years,
    skip=without_wsaaf,
    export=True,
)
def assessment_hours(context: StepContext) -> Relation:
    context.register("candidate_hours", find_candidate_hours(context))
    context.alias("system_hours", "from candidate_hours")
    if context.rule("ucap.hours") == "given":
        _check_given_hours(context)
    share = context.rule("ucap.assessment_share") if context.rule("ucap.hours") == "cushion" else 1
    context.rename("supply_cushion", "whole_cushion")
    context.alias("supply_cushion", "from whole_cushion semi join system_hours using (hour_start)")
    define_chosen_hours(context, share)
    if context.sql("from supply_cushion anti join chosen_hours using (season) limit 1").fetchall():
        raise FirmcapError(f"ucap.assessment_share = {share} leaves a season of {context.year} no hour. Raise it.")
    return context.sql("from chosen_hours")


def _check_given_hours(context: StepContext) -> None:
    for season, selected, covered, unlisted_days in context.select("ucap/given_seasons").fetchall():
        when = f"the {season} season of assessment year {context.year}"
        if not selected:
            raise FirmcapError(
                f"The critical_hours feed selects no hour in {when}. Add that season's hours, start later with "
                'ucap.first_assessment_year, or set ucap.hours to "cushion" or "aah".'
            )
        if not covered:
            context.warn(f"No hour that critical_hours selects in {when} is covered, so it counts for no resource.")
        if unlisted_days:
            context.warn(
                f"critical_hours lists the hours that are not selected too, but none of these days of {when}, on which "
                f"no hour is assessed: {calendar.describe_days(unlisted_days)}."
            )


def _without_both_kinds_of_hours(context: Context) -> str | None:
    return without_cushion(context) or (None if context.has("critical_hours") else "critical_hours has no files")


@step(
    HoursAgreement,
    inputs=["assessment_hours", "supply_cushion", "critical_hours"],
    product="nqc",
    years=assessment_years,
    skip=_without_both_kinds_of_hours,
    export=True,
)
def hours_agreement(context: StepContext) -> Relation:
    context.register("calendar", calendar.hours(*calendar.assessment_span(context.year)))
    context.view("ucap/given_hours")
    return context.select("ucap/hours_agreement")
