-- The one pass over lse_load: its rows within an hour of the times that the allocation reads.
with hours as (
    select distinct month, hour_of(instant) + shift as hour
    from (select month, unnest([start, "end"]) as instant from flex_base_days)
    cross join (select unnest([-1, 0, 1]) as shift)
)

select month, lse, interval_start, load_mw, source_file, source_line
from lse_load
join hours on hour = hour_of(interval_start)
