-- The obligations that can be settled. By the ISO's method the system one is net of the day's flexible ones.
with
market_days as (from market_days),
own as (select *, count(*) over (partition by resource_id, month) as month_markets from resource_markets),

-- A resource is held to the markets in which it bid during the month, on the days that the feed covers them.
-- With one market and hourly bids, each of its rows is a whole hour's offer.
bidding as (
    select
        resource_id, trade_date,
        count(own.market) as markets,
        count(*) < max(month_markets) as lacks_a_market,
        max(month_markets) = 1 and not bool_or(within_hours) as one_row_an_hour
    from own
    join market_days on market_days.month = own.month and market_days.market is not distinct from own.market
    group by all
),

bidders as (select distinct resource_id, month, true as bids_in_month from resource_markets)

select
    row_number() over ()::integer as day_id,
    resource_id, trade_date, system_mw, flex1_mw, flex2_mw, flex3_mw, markets, lacks_a_market, one_row_an_hour,
    if($method = 'iso', greatest(0, round(system_mw - flex1_mw - flex2_mw - flex3_mw, 9)), system_mw) as net_mw
from obligations
left join bidding using (resource_id, trade_date)
left join bidders using (resource_id, month)
-- A day is missing for a resource when the feed covers none of its markets, whatever else it covers.
where covered and pmax_mw is not null and (markets is not null or bids_in_month is null)
