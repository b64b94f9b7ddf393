-- Each outage that takes MW and has a submission time: when it was first submitted, and when it starts.
with
submitted as (
    select outage_id, min(submitted_at) as submitted_at from outages where submitted_at is not null group by all
),

first_segments as (
    select distinct on (outage_id) outage_id, resource_id, outage_type, start, submitted_at
    from outage_segments
    join submitted using (outage_id)
    order by outage_id, start, resource_id
)

select
    *,
    timezone('America/Los_Angeles', start) as local_start,
    timezone('America/Los_Angeles', submitted_at) as local_submitted,
    local_start::date as start_day
from first_segments
