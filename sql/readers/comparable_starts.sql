-- Where two sources differ in their intervals' length, they compete for the whole hour.
select
    *,
    if(
        count(distinct interval_minutes) over (partition by resource_id, hour_of(interval_start)) > 1,
        hour_start_of(hour_of(interval_start)),
        interval_start
    ) as comparable_start
from given
