-- Each assessed hour's mean of Pmax less the dynamic limit, for hybrids. An interval without a row takes nothing.
with intervals as (
    select resource_id, hour_of(interval_start) as hour, limit_mw, interval_minutes
    from dynamic_limits
    where hour_of(interval_start) in (select hour_of(hour_start) from assessed_hours)
)

select
    intervals.resource_id,
    hour,
    pmax_mw,
    sum(interval_minutes) as minutes,
    sum(greatest(0, pmax_mw - limit_mw) * interval_minutes) / 60 as limited_mw
from intervals
inner join resource_periods as periods
    on intervals.resource_id = periods.resource_id and hour >= from_hour and hour < to_hour
where fuel = 'hybrid'
group by all
