-- A hybrid's dynamic limits below its Pmax, as the rows of one outage.
select
    '(dynamic limits)' as outage_id,
    null::varchar as left_out_by,
    null::varchar as outage_type,
    'DYNAMIC_LIMITS' as nature_of_work,
    interval_start as start,
    interval_start + to_minutes(interval_minutes::bigint) as "end",
    pmax_mw - limit_mw as curtailment_mw,
    limits.source_file,
    limits.source_line
from (from dynamic_limits where resource_id = $resource) as limits
inner join (from resource_periods where resource_id = $resource and fuel = 'hybrid')
    on hour_of(interval_start) >= from_hour and hour_of(interval_start) < to_hour
where limit_mw < pmax_mw and hour_of(interval_start) in (select hour_of(hour_start) from weighed_hours)
