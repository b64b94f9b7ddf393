-- LSEs with a month whose stack falls below its own position in some hour, or charges more than its hours can spare.
with hours as (
    select lse, month, charging_mw, firm_mw + wind_mw + solar_mw + storage_mw - required_mw - position_mw as spare_mw
    from slice_stack
)

select distinct lse
from hours
group by lse, month
having min(spare_mw) < -1e-6 or sum(charging_mw) > sum(spare_mw) + 1e-5
order by lse
