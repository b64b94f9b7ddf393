-- What each resource offered in the assessed hours of its obligations: with two markets, the lower.
-- An hour without a row here had no bid in one of the resource's markets, and so offered nothing.
-- Each kind of bidder pays only for the grouping that it needs.
with
needed as not materialized (
    select d.day_id, d.markets, d.one_market, d.within_hours, h.hour, b.market, b.bid_mw, b.economic_mw
    from bids as b
    join (from assessed_hours where system or flex1 or flex2) as h on h.hour = hour_of(b.interval_start)
    join owed as d on d.resource_id = b.resource_id and d.trade_date = h.trade_date
    where if(h.system, d.system_mw, 0) + if(h.flex1, d.flex1_mw, 0)
        + if(h.flex2, d.flex2_mw, 0) + if(h.flex3, d.flex3_mw, 0) > 0
),

-- economic_mw is null where any bid of the hour left it blank.
by_market as (
    select day_id, markets, hour, market, bid_mw, economic_mw from needed where not (one_market or within_hours)
    union all
    select day_id, markets, hour, market, avg(bid_mw), if(count(economic_mw) = count(*), avg(economic_mw), null)
    from needed
    where within_hours
    group by all
)

select day_id, hour, bid_mw, economic_mw from needed where one_market and not within_hours
union all
select day_id, hour, min(bid_mw), if(count(economic_mw) = count(*), min(economic_mw), null)
from by_market
group by day_id, markets, hour
-- A bid that names no market stands for all of them.
having count(market) >= markets or count(market) < count(*)
