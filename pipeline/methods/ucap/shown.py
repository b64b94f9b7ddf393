"""What each resource showed on each day of an assessment year."""

from firmcap.pipeline.core.clock import calendar
from firmcap.pipeline.core.context import StepContext

SHOWN_INPUTS = ("showings", "declared_qc", "stated_qc", "resource_periods")


def define_shown_days(context: StepContext, year: int, why: str = "for the supply cushion") -> None:
    """Makes `calendar` (the year's hours) and `shown_days` readable. `why` says what needs them."""
    context.register("calendar", calendar.hours(*calendar.assessment_span(year)))
    if context.rule("cushion.showings") == "declared_qc":
        if not context.records("stated_qc")[0].rows:
            context.need("declared_qc", f'{why}, because cushion.showings is "declared_qc"')
        context.define("ucap/declared_days", "showing_days")
    else:
        context.need("showings", why, instead='set cushion.showings = "declared_qc"')
        context.view("ucap/showing_days")
    context.define("ucap/shown_days")
