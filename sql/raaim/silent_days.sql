-- Covered days with an hour in which something is owed and a market of that day has no bid at all.
with
owed as (from owed),
assessed_hours as (from assessed_hours),
bid_hours as (select hour_of(hour_start) as hour, market from raaim_bid_hours),
market_days as (from market_days),

days as (
    select trade_date, max(system_mw) as s, max(flex1_mw) as f1, max(flex2_mw) as f2, max(flex3_mw) as f3
    from owed
    group by all
)

select distinct trade_date
from days
join assessed_hours h using (trade_date)
join market_days m using (trade_date)
anti join bid_hours b on b.hour = h.hour and b.market is not distinct from m.market
where (h.system and s > 0) or (h.flex1 and f1 > 0) or (h.flex2 and f2 > 0) or (h.flex3 and f3 > 0)
order by all
