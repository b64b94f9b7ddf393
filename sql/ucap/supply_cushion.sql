-- An outage first takes the MW that were not shown, unless $full. The types share the cut by their uncapped MW.
with usable as (
    select *, hour_of(hour_start) as hour
    from system_hours
    where usable
),

cuts as (
    select
        outage_hours.*,
        greatest(0, mean_mw - if($full, 0, pmax_mw - shown_days.shown_mw)) / uncapped_mw as cut_share
    from outage_hours
    inner join usable using (hour)
    inner join shown_days using (resource_id, trade_date)
    where shown_days.shown_mw > 0
),

by_type as (
    select hour, sum(columns(['planned_mw', 'opportunity_mw', 'urgent_mw', 'forced_mw']) * cut_share)
    from cuts
    group by hour
),

terms as (
    select usable.*, coalesce(columns(['planned_mw', 'opportunity_mw', 'urgent_mw', 'forced_mw']), 0)
    from usable
    left join by_type using (hour)
)

select
    *,
    shown_mw - planned_mw - opportunity_mw - urgent_mw - forced_mw - net_load_mw - reserves_mw as cushion_mw
from terms
