"""What each resource showed on each day of an assessment year."""

from firmcap.pipeline.core.clock import calendar
from firmcap.pipeline.core.context import StepContext

SHOWN_INPUTS = ("showings", "declared_qc", "resource_periods")


def define_shown_days(context: StepContext, year: int) -> None:
    """Makes `calendar` (the year's hours) and `shown_days` readable."""
    context.register("calendar", calendar.hours(*calendar.assessment_span(year)))
    if context.rule("cushion.showings") == "declared_qc":
        context.need("declared_qc", 'for the supply cushion, because cushion.showings is "declared_qc"')
        context.define("qc/declared_in_force", "declared_year_before", year=year - 1)
        context.define("qc/declared_in_force", "declared_this_year", year=year)
        context.define("ucap/declared_days", "showing_days", year=year)
    else:
        context.need("showings", "for the supply cushion", instead='set cushion.showings = "declared_qc"')
        context.view("ucap/showing_days")
    context.view("ucap/shown_days")
