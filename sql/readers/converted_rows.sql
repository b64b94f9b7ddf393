-- A batch's rows in their own order, each with its length, its true start and the factor for its values.
-- `conversions` has the series whose stamps end their intervals, or whose values are hours to a `power` off.
with joined as (
    select drafted.*, ends, power, coalesce(own_minutes, step) as minutes
    from drafted
    left join conversions on drafted.series is not distinct from conversions.series
)

select
    * replace (make_timestamptz(epoch_us(interval_start) - if(ends, minutes * 60000000, 0)) as interval_start),
    coalesce(pow(minutes / 60, power), 1) as scale
from joined
order by place
