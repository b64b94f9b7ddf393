-- The dispatches in the hours of `calendar`, each with its pool. One outside the resource's time in service
-- still counts, for the pool that it was last in, or first joined.
with members as (
    select resource_id, series, if(earliest, -1000000, from_hour) as from_hour
    from pools
    where series.method != 'import'
),

dispatched as (
    select dispatches.*, hour, trade_date, season, assessment_year
    from dispatches
    inner join calendar on calendar.hour = hour_of(interval_start)
    where dispatched_mw > 0
)

select series, dispatched.*, dispatched_mw - least(delivered_mw, dispatched_mw) as missed_mw
from dispatched
asof inner join members on dispatched.resource_id = members.resource_id and dispatched.hour >= members.from_hour
