"""From segments to hours: different outages add, the sum is capped at each instant, and an hour takes the mean."""

from datetime import date

from firmcap.pipeline.core.clock.calendar import hour_span
from firmcap.pipeline.core.database import Sql


def define_outage_hours(sql: Sql, segments: str, first: date, last: date, **values: object) -> None:
    """Makes `outage_hours` readable: a row for each resource and hour that has an outage while in service.

    `segments` is a query for some rows of `outage_segments`, and `values` fill its `$names`. The days run
    from `first` to `last`. The step must have `resource_periods` among its inputs. Uncovered days are the
    caller's to leave out.

    Columns: resource_id, hour (as `hour_of`), pmax_mw, mean_mw and peak_mw (both capped), and the uncapped
    means uncapped_mw, forced_mw, urgent_mw, planned_mw and opportunity_mw. The steps on the way can be read
    too: `level_segments`, `outage_levels` and `outage_slices`. A second call replaces them all.
    """
    first_hour, end_hour = hour_span(first, last)
    sql.alias("chosen_segments", segments, **values)
    sql.define("outages/numbered_periods")
    sql.view("outages/level_segments", first_hour=first_hour, end_hour=end_hour)
    sql.define("outages/level_changes")
    sql.define("outages/outage_levels")
    sql.view("outages/outage_slices")
    sql.view("outages/outage_hours")
