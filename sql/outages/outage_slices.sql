-- Each level cut at the hours. `share` is the part of the hour that the slice fills.
with cut as (
    select *, unnest(range(start_us // 3600000000, (end_us - 1) // 3600000000 + 1)) as hour
    from outage_levels
)

select
    *,
    (least(end_us, (hour + 1) * 3600000000) - greatest(start_us, hour * 3600000000)) / 3600000000 as share
from cut
