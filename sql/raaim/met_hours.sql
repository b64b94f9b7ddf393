-- What each hour's offer meets of its obligations. The economic bid serves the best flexible category first.
-- With $net_bid, a MW that was counted as flexible is not counted again as system.
select
    day_id, hour, b.bid_mw, b.economic_mw,
    if(h.flex1, coalesce(r.flex1_mw, o.flex1_mw), 0) as owed1,
    if(h.flex2, coalesce(r.flex2_mw, o.flex2_mw), 0) as owed2,
    if(h.flex3, coalesce(r.flex3_mw, o.flex3_mw), 0) as owed3,
    least(owed1, b.economic_mw) as met1,
    least(owed2, b.economic_mw - met1) as met2,
    least(owed3, greatest(0, b.economic_mw - met1 - met2)) as met3,
    greatest(0, b.bid_mw - if($net_bid, met1 + met2 + met3, 0)) as unused_mw,
    if(h.system, least(coalesce(r.system_mw, o.system_mw), unused_mw), 0) as met_system,
    b.economic_mw is null and owed1 + owed2 + owed3 > 0 as blank
from offers b
join owed o using (day_id)
join assessed_hours h using (hour)
left join relieved_hours r using (day_id, hour)
