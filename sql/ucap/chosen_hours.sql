-- The usable hours among those that ucap.hours names outright.
select hour_start, assessment_year, season, trade_date, hour_ending, null::double as cushion_mw, null::bigint as rank
from system_hours
semi join named_hours using (hour_start)
where usable
