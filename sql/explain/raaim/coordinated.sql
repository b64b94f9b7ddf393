-- The resources of the scheduling coordinator $name, the most charged first.
select resource_id
from raaim_settlements
where lower(scheduling_coordinator) = lower($name)
group by resource_id
order by round(sum(charge_usd), 2) desc, resource_id
