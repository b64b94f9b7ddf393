-- Listed resources that are shown on a day on which they are not in service.
with service as (
    select resource_id, min(from_day) as from_day, max(to_day) as to_day from resource_periods group by resource_id
)

select resource_id
from counted
inner join service using (resource_id)
where counted_mw > 0 and (first_day < from_day or last_day >= to_day)
