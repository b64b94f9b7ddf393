-- The hours of the year in which some resource bid in each market.
with bids as (from bids)

select distinct hour_of(interval_start) as hour, market
from bids
where interval_start >= day_start(make_date($year, 1, 1)) and interval_start < day_start(make_date($year + 1, 1, 1))
