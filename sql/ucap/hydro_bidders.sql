-- Whether each hydro resource that was in service in the pooled hours has any bid.
select resource_id, bool_or(has_bids)
from counted_bids
group by resource_id
having sum(service_hours) > 0
order by resource_id
