"""What each resource showed on each day of an assessment year."""

from firmcap.pipeline.clock import calendar
from firmcap.pipeline.engine.run import Run

SHOWN_INPUTS = ("showings", "declared_qc", "resource_periods")


def define_shown_days(run: Run, year: int) -> None:
    """Makes `calendar` (the year's hours) and `shown_days` readable."""
    run.register("calendar", calendar.hours(*calendar.assessment_span(year)))
    if run.rule("cushion.showings") == "declared_qc":
        run.need("declared_qc", 'for the supply cushion, because cushion.showings is "declared_qc"')
        run.define("qc/declared_in_force", "declared_year_before", year=year - 1)
        run.define("qc/declared_in_force", "declared_this_year", year=year)
        run.define("ucap/declared_days", "showing_days", year=year)
    else:
        run.need("showings", "for the supply cushion", instead='set cushion.showings = "declared_qc"')
        run.view("ucap/showing_days")
    run.view("ucap/shown_days")
