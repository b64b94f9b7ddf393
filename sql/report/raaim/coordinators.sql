select
    coalesce(scheduling_coordinator, '(not given)') as scheduling_coordinator,
    count(distinct resource_id) as resources,
    round(1 - sum(raaim_settlements.unavailable_mw) / nullif(sum(raaim_settlements.obligation_mw), 0), 9) as availability,
    round(sum(charge_usd), 4) as charge_usd,
    round(sum(incentive_usd), 4) as incentive_usd
from raaim_settlements
group by 1
order by 4 desc, 1
