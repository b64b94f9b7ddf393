-- For each input of the cushion: the hours that have it, and the days on which some hour lacks it.
with inputs as (
    select
        trade_date,
        unnest([
            {place: 1, input: 'Outages', present: outages_covered},
            {place: 2, input: 'Shown RA', present: shown_mw is not null},
            {place: 3, input: 'Net load', present: net_load_mw is not null},
            {place: 4, input: 'Reserves', present: reserves_mw is not null},
            {place: 5, input: 'All four', present: usable}
        ], recursive := true)
    from system_hours
)

select
    input,
    count(*) filter (present) as hours,
    count(*) as all_hours,
    count(*) filter (present) / count(*) as share,
    min(trade_date) as first_day,
    max(trade_date) as last_day,
    coalesce(list(distinct trade_date order by trade_date) filter (present is not true), []) as gaps
from inputs
group by place, input
order by place
