-- The obligations that can be settled, before outages. By the ISO's method the system one is net of the flexible ones.
with
market_days as (from market_days),
own as (select *, count(*) over (partition by resource_id, month) as month_markets from resource_markets),

-- A resource is held to the markets in which it bid during the month, on the days that the feed covers them.
bidding as (
    select
        resource_id, trade_date,
        count(own.market) as markets,
        count(*) < max(month_markets) as lacks_a_market,
        max(month_markets) = 1 as one_market,
        bool_or(within_hours) as within_hours
    from own
    join market_days on market_days.month = own.month and market_days.market is not distinct from own.market
    group by all
),

bidders as (select distinct resource_id, month, true as bids_in_month from resource_markets),

settled as (
    select
        *,
        if($cap_at_pmax, pmax_mw, null) as most_mw,
        if($is_iso, flex1_mw + flex2_mw + flex3_mw, 0) as netted_mw
    from obligations
    left join bidding using (resource_id, trade_date)
    left join bidders using (resource_id, month)
    -- A day is missing for a resource when the feed covers none of its markets, whatever else it covers.
    where covered and pmax_mw is not null and (markets is not null or bids_in_month is null)
)

select
    row_number() over ()::integer as day_id,
    resource_id, trade_date, markets, lacks_a_market, one_market, within_hours, is_exempt,
    s.system_mw as shown_system_mw, s.flex1_mw as shown_flex1_mw,
    s.flex2_mw as shown_flex2_mw, s.flex3_mw as shown_flex3_mw,
    within(s.system_mw - netted_mw, null) as unexempt_system_mw,
    if(is_exempt, 0, within(s.system_mw - netted_mw, most_mw - netted_mw)) as system_mw,
    within(s.flex1_mw, most_mw) as flex1_mw,
    within(s.flex2_mw, most_mw - s.flex1_mw) as flex2_mw,
    within(s.flex3_mw, most_mw - s.flex1_mw - s.flex2_mw) as flex3_mw
from settled as s
