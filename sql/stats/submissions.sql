-- Each outage that stands and has a submission time, even one of 0 MW: when it was first submitted, and when it starts.
with
submitted as (
    select outage_id, min(submitted_at) as submitted_at from outages where submitted_at is not null group by all
),

first_segments as (
    select distinct on (outage_id) outage_id, resource_id, outage_type, make_timestamptz(start_us) as start, submitted_at
    from standing_rows
    join submitted using (outage_id)
    semi join resource_periods using (resource_id)
    order by outage_id, start_us, resource_id
)

select
    *,
    timezone('America/Los_Angeles', start) as local_start,
    timezone('America/Los_Angeles', submitted_at) as local_submitted,
    local_start::date as start_day
from first_segments
anti join (from resource_periods where not ra_eligible) as periods
    on periods.resource_id = first_segments.resource_id and hour_of(start) >= from_hour and hour_of(start) < to_hour
