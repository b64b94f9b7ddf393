-- Each meter interval with its place in a grid of resources by hours, from $first_hour on.
-- A grid row starts with one cell for all earlier output. Row 0 takes unknown IDs, and row 1 those not needed.
with intervals as (
    select resource_id, hour_of(interval_start) - $first_hour as hour, mwh, interval_minutes
    from meter
    where interval_start < hour_start_of($first_hour + $hours)
)

select
    coalesce(grid_row, 0) * ($hours + 1) + greatest(hour + 1, 0) as cell,
    if(hour < 0, greatest(mwh, 0), mwh) as mwh,
    interval_minutes::integer as interval_minutes
from intervals
left join grid_rows using (resource_id)
