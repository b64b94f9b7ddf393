-- What each dispatch that fell short takes from the performance of its pool.
with members as (
    select resource_id, series, if(earliest, -1000000, from_hour) as from_hour
    from pools
    where series.method != 'import'
),

short as (
    select dispatches.*, hour, trade_date, season, assessment_year, dispatched_mw - delivered_mw as mw
    from dispatches
    inner join calendar on calendar.hour = hour_of(interval_start)
    where dispatched_mw > 0 and delivered_mw < dispatched_mw
)

select
    series,
    season,
    short.resource_id,
    format('(dispatch {})', trade_date::varchar) as outage_id,
    'SHORT_DISPATCH' as nature_of_work,
    interval_start as start,
    null::timestamptz as "end",
    mw,
    source_file,
    source_line,
    -- A negative delivery can take more than was dispatched, and a factor stops at 0.
    mw / greatest(expected_mw, short_mw) * weight as lost
from short
asof inner join members on short.resource_id = members.resource_id and short.hour >= members.from_hour
inner join pool_weights using (series, season, assessment_year)
