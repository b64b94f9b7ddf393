-- The MWh of each day's obligations that the offers met.
with
offers as (from offers),
owed as (from owed),
assessed_hours as (from assessed_hours),

-- The economic bid serves the best flexible category first.
-- With $net_bid, a MW that was counted as flexible is not counted again as system.
hours as (
    select
        day_id, hour,
        if(h.flex1, o.flex1_mw, 0) as owed1,
        if(h.flex2, o.flex2_mw, 0) as owed2,
        if(h.flex3, o.flex3_mw, 0) as owed3,
        least(owed1, b.economic_mw) as met1,
        least(owed2, b.economic_mw - met1) as met2,
        least(owed3, greatest(0, b.economic_mw - met1 - met2)) as met3,
        greatest(0, b.bid_mw - if($net_bid, met1 + met2 + met3, 0)) as left_mw,
        if(h.system, least(o.net_mw, left_mw), 0) as met_system,
        b.economic_mw is null and owed1 + owed2 + owed3 > 0 as blank
    from offers b
    join owed o using (day_id)
    join assessed_hours h using (hour)
)

select
    day_id,
    sum(met_system) as system_mwh, sum(met1) as flex1_mwh, sum(met2) as flex2_mwh, sum(met3) as flex3_mwh,
    min(hour) filter (blank) as first_blank_hour
from hours
group by day_id
