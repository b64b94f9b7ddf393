-- The pooled hours, those of them that the bids cover, and the days of the pooled years without any bid.
select
    count(*),
    count(*) filter (trade_date in (from bid_days)),
    (select list(distinct trade_date) from calendar anti join bid_days using (trade_date))
from pooled_hours
