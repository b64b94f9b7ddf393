-- The days of `calendar` on which any resource has a bid.
select distinct trade_date
from calendar
where hour in (select distinct hour_of(interval_start) from bids)
