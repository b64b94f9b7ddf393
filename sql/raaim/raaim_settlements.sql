-- A month that is wholly exempt has no charges, and keeps its row.
with
priced as (
    select
        month, resource_id,
        sum(obligation_mw) as owed_mw,
        sum(obligation_mw * (1 - availability)) as short_mw,
        sum(c.charge_usd) as charged_usd,
        sum(if(c.eligible_mw > 0, c.eligible_mw * 1000 * rate_usd_per_kw_month, 0)) as paid_usd
    from raaim_charges as c
    join raaim_pools using (year, month, pool)
    group by all
),

settled as (
    select
        year, month, resource_id,
        round(sum(exempt_mw / product_days), 9) as exempt_mw,
        count(distinct trade_date) as days,
        count(distinct trade_date) filter (no_bid) as no_bid_days,
        min(trade_date) as first_day,
        max(trade_date) as last_day
    from raaim_days
    group by all
),

held as (
    select
        month, resource_id,
        arg_max_null(scheduling_coordinator, from_day) as scheduling_coordinator,
        count(distinct scheduling_coordinator) > 1 as coordinator_changed
    from settled
    join resource_periods using (resource_id)
    where from_day <= last_day and to_day > first_day
    group by all
),

shown as (select month, resource_id, count(pmax_mw) as shown_days from obligations group by all)

select
    year, month, resource_id, $method as method,
    coalesce(owed_mw, 0) as obligation_mw,
    if(owed_mw is null, 1, greatest(0, round(1 - short_mw / owed_mw, 12))) as availability,
    coalesce(short_mw, 0) as unavailable_mw,
    coalesce(charged_usd, 0) as charge_usd,
    coalesce(paid_usd, 0) as incentive_usd,
    price as price_usd_per_kw_month,
    exempt_mw, days, shown_days - days as missing_days, no_bid_days, held.scheduling_coordinator, coordinator_changed
from settled
left join priced using (month, resource_id)
join prices using (month)
join shown using (month, resource_id)
join held using (month, resource_id)
