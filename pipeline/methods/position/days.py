"""The days of a month that a test must look at, and the one that stands for an LSE's month."""

from firmcap.pipeline.core.clock import calendar
from firmcap.pipeline.core.context import StepContext


def define_stretches(context: StepContext) -> None:
    """Defines `stretches`, from the input `showings`."""
    context.register("months", calendar.months(context.year))
    context.define("position/stretches")


def define_lse_days(context: StepContext) -> None:
    """Defines `stretches`, `lse_days` and `month_showings`, from the inputs `showings` and `counted_showings`."""
    define_stretches(context)
    context.define("position/lse_days")
    context.view("position/month_showings")
