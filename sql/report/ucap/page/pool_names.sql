-- What the page calls each pool. A page of some resources alone names none, since a pool may be another party.
with pools as (
    select distinct coalesce(pool_owner, resource_id) as pool from resource_months
)

select pool, if($named, pool, 'pool ' || row_number() over (order by pool)) as pool_name
from pools
