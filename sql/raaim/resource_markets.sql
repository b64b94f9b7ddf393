-- The markets in which each resource bid in each month, and whether it ever bid within an hour.
select resource_id, month, market, bool_or(epoch_us(interval_start) % 3600000000 != 0) as within_hours
from bids
join assessed_hours on hour = hour_of(interval_start)
group by all
