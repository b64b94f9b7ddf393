"""The odds laid over the hours of seasons to come."""

from firmcap.pipeline.core.clock import calendar
from firmcap.pipeline.core.database import Sql


def define_hour_odds(sql: Sql, first_year: int, last_year: int) -> None:
    """Makes `hour_odds` readable: the calendar of these assessment years, with each hour's `share` of its season."""
    first, last = calendar.assessment_span(first_year)[0], calendar.assessment_span(last_year)[1]
    sql.register("odds_calendar", calendar.hours(first, last))
    sql.define("odds/hour_odds")
