-- The obligations that can be settled. By the ISO's method the system one is net of the day's flexible ones.
with obligations as (from obligations)

select
    row_number() over () as day_id,
    resource_id, trade_date, system_mw, flex1_mw, flex2_mw, flex3_mw,
    if($method = 'iso', greatest(0, round(system_mw - flex1_mw - flex2_mw - flex3_mw, 9)), system_mw) as net_mw
from obligations
where covered and pmax_mw is not null
