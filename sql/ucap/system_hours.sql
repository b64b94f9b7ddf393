with shown as (
    select trade_date, sum(shown_mw) as shown_mw
    from shown_days
    group by trade_date
),

means as (
    select
        hour,
        max(mw) filter (series = 'load') as load_mw,
        load_mw - max(mw) filter (series = 'wind') - max(mw) filter (series = 'solar') as net_load_mw,
        max(mw) filter (series = 'reserves') as held_mw
    from series_hours
    group by hour
)

select
    calendar.*,
    covered_days.reported is not null as outages_covered,
    shown_mw,
    net_load_mw,
    coalesce(load_mw * $reserve_share::double, held_mw) as reserves_mw,
    outages_covered and shown_mw + net_load_mw + reserves_mw is not null as usable
from calendar
left join covered_days using (trade_date)
left join shown using (trade_date)
left join means using (hour)
