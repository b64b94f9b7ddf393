with
priced as (
    select
        year, month, resource_id, price_usd_per_kw_month,
        sum(obligation_mw) as owed_mw,
        sum(obligation_mw * (1 - availability)) as unavailable_mw,
        sum(c.charge_usd) as charge_usd,
        sum(if(c.eligible_mw > 0, c.eligible_mw * 1000 * rate_usd_per_kw_month, 0)) as incentive_usd
    from raaim_charges as c
    join raaim_pools using (year, month, pool)
    group by all
),

days as (select month, resource_id, trade_date, bool_or(no_bid) as no_bid from raaim_days group by all),

settled as (
    select month, resource_id, count(*) as days, count(*) filter (no_bid) as no_bid_days, max(trade_date) as last_day
    from days
    group by all
),

shown as (select month, resource_id, count(pmax_mw) as shown_days from obligations group by all)

select
    year, month, resource_id, $method as method, owed_mw as obligation_mw,
    greatest(0, round(1 - unavailable_mw / owed_mw, 12)) as availability,
    unavailable_mw, charge_usd, incentive_usd, price_usd_per_kw_month,
    days, shown_days - days as missing_days, no_bid_days, scheduling_coordinator
from priced
join settled using (month, resource_id)
join shown using (month, resource_id)
join resource_periods using (resource_id)
where last_day >= from_day and last_day < to_day
