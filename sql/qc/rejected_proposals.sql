-- Each resource with a rejected declared value, and where the first one stands.
select resource_id || ' (' || arg_min(rejected_at, month) || ')'
from by_proposal
where rejected_at is not null
group by resource_id
order by all
