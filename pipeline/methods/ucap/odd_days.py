"""Warning of days on which the cushion's inputs are complete, but not believable."""

from firmcap.pipeline.core.clock.calendar import describe_days
from firmcap.pipeline.core.context import StepContext
from firmcap.pipeline.core.errors import some

_UNITS = 'If a file is in kW, give it unit = "kW" under [[inputs.files]].'


def warn_of_excess_showings(context: StepContext) -> None:
    if above := [name for (name,) in context.select("ucap/excess_showings").fetchall()]:
        context.warn(
            f"These resources are shown above their Pmax in assessment year {context.year}, and count at Pmax. "
            f"Showings of different LSEs or dates add, so look for one that is there twice: {some(above)}."
        )


def warn_of_odd_days(context: StepContext) -> None:
    """Reads `series_hours`, and the rows of `system_hours` as `hours`."""
    findings = {
        "load": "system_load: the load is under a tenth of the year's median, or over ten times it, on {}. "
        f"These hours are ranked as written. Leave a missing value blank, never 0. {_UNITS}",
        "reserves": f"reserves: they are above the load on {{}}. {_UNITS}",
        "shown": f"{context.rule('cushion.showings')}: the fleet shows less than half of the net load on {{}}. "
        "Check that no resource's rows end early. The cushion needs the whole ISO's fleet: with only your own plants, "
        'set ucap.hours = "aah" or "given".',
    }
    for series, days in context.select("ucap/odd_days").fetchall():
        context.warn(findings[series].format(describe_days(days)))
