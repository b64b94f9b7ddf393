-- A provider's or a QF's performance in each season of `calendar`. A dispatch outside the resource's time in
-- service still counts, for the pool that it was last in, or first joined.
with members as (
    select resource_id, series, if(earliest, -1000000, from_hour) as from_hour
    from pools
    where series.method != 'import'
),

dispatched as (
    select resource_id, hour, season, assessment_year, dispatched_mw, least(delivered_mw, dispatched_mw) as met_mw
    from dispatches
    inner join calendar on calendar.hour = hour_of(interval_start)
    where dispatched_mw > 0
)

select
    series,
    season,
    assessment_year,
    greatest(0, 1 - sum(dispatched_mw - met_mw) / sum(dispatched_mw)) as factor,
    count(*) as observed,
    sum(dispatched_mw) as expected_mw,
    sum(dispatched_mw - met_mw) as short_mw
from dispatched
asof inner join members on dispatched.resource_id = members.resource_id and dispatched.hour >= members.from_hour
group by all
