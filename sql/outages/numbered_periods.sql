-- A number sorts and groups much faster than an ID and a date.
select row_number() over (order by resource_id, from_day)::integer as period, resource_id, pmax_mw, from_hour, to_hour
from resource_periods
