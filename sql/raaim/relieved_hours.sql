-- The obligations in the hours of an exempt outage. What is left of Pmax goes to the best flexible category first,
-- so the exempt MW come off system capacity, and then off the worst category.
with hours as (
    select day_id, hour, h.system, h.flex1, h.flex2, h.flex3, mean_mw as out_mw, pmax_mw - mean_mw as left_mw
    from outage_hours
    join (from assessed_hours where system or flex1 or flex2) as h using (hour)
    join owed using (resource_id, trade_date)
)

select
    hours.*,
    within(o.system_mw, left_mw - if($is_iso, o.flex1_mw + o.flex2_mw + o.flex3_mw, 0)) as system_mw,
    within(o.flex1_mw, left_mw) as flex1_mw,
    within(o.flex2_mw, left_mw - o.flex1_mw) as flex2_mw,
    within(o.flex3_mw, left_mw - o.flex1_mw - o.flex2_mw) as flex3_mw
from hours
join owed as o using (day_id)
