-- The hour's mean of Pmax less the dynamic limit, for hybrids. Where no limit was sent, the limit is Pmax.
with intervals as (
    select resource_id, limit_mw, epoch(interval_start) as opens, opens + 60 * interval_minutes as closes
    from dynamic_limits
),

-- An interval that does not start on its own grid can reach into the next hour.
cut as (
    select *, unnest(range(floor(opens / 3600)::bigint, ceil(closes / 3600)::bigint)) as hour
    from intervals
)

select
    cut.resource_id,
    hour,
    pmax_mw,
    sum(greatest(0, pmax_mw - limit_mw) * (least(closes, (hour + 1) * 3600) - greatest(opens, hour * 3600))) / 3600
        as limited_mw
from cut
inner join resource_periods as periods
    on cut.resource_id = periods.resource_id and hour >= from_hour and hour < to_hour
where fuel = 'hybrid'
group by all
