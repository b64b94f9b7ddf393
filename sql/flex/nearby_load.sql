-- The rows of lse_load in the hours that the allocation reads.
with hours as (
    select distinct month, hour_of(instant) as hour
    from (select month, unnest([start, "end"]) as instant from flex_base_days)
)

select month, lse, interval_start, load_mw
from lse_load
join hours on hour = hour_of(interval_start)
