-- What each resource offered in the assessed hours of its obligations: with two markets, the lower.
-- An hour without a row here had no bid in one of the resource's markets, and so offered nothing.
with
bids as (from bids),
assessed_hours as (from assessed_hours),
bid_hours as (from bid_hours),
owed as (from owed),

calendar_bids as not materialized (
    select b.resource_id, b.market, b.bid_mw, b.economic_mw, h.*
    from bids b
    join assessed_hours h on h.hour = hour_of(b.interval_start)
),

-- A resource's markets are those in which it bid during the month, on the days that the feed covers them.
resource_markets as (select distinct resource_id, month, market from calendar_bids where market is not null),
market_days as (select distinct trade_date, month, market from bid_hours join assessed_hours using (hour)),
expected as (
    select resource_id, trade_date, count(*) as markets
    from resource_markets
    join market_days using (month, market)
    group by all
),
days as (select owed.*, coalesce(markets, 0) as markets from owed left join expected using (resource_id, trade_date)),

by_market as (
    select
        d.day_id, d.markets, b.hour, b.market,
        avg(b.bid_mw) as bid_mw,
        if(count(b.economic_mw) = count(*), avg(b.economic_mw), null) as economic_mw
    from calendar_bids b
    join days d using (resource_id, trade_date)
    where if(b.system, d.system_mw, 0) + if(b.flex1, d.flex1_mw, 0)
        + if(b.flex2, d.flex2_mw, 0) + if(b.flex3, d.flex3_mw, 0) > 0
    group by all
)

-- A bid that names no market stands for all of them. economic_mw is null where any bid left it blank.
select
    day_id, hour,
    min(bid_mw) as bid_mw,
    if(count(economic_mw) = count(*), min(economic_mw), null) as economic_mw
from by_market
group by day_id, markets, hour
having count(market) = markets or count(market) < count(*)
