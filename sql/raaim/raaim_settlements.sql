with
pools as (from pools),
prices as (from prices),
obligations as (from obligations),

-- Equations g and h, which both methods share.
priced as (
    select
        year, month, resource_id, price,
        sum(obligation_mw) as owed_mw,
        sum(obligation_mw * (1 - availability)) as unavailable_mw,
        sum(greatest(0, $charge_threshold - availability) * price * 1000 * obligation_mw) as charge_usd,
        sum(greatest(0, availability - $incentive_threshold) * incentive_price * 1000 * obligation_mw)
            as incentive_usd
    from pools
    join prices using (month)
    group by all
),

settled as (select month, resource_id, count(distinct trade_date) as days from raaim_days group by all),
shown as (select month, resource_id, count(pmax_mw) as shown_days from obligations group by all)

select
    year, month, resource_id, $method as method, owed_mw as obligation_mw,
    greatest(0, round(1 - unavailable_mw / owed_mw, 12)) as availability,
    unavailable_mw, charge_usd, incentive_usd, price as price_usd_per_kw_month,
    days, shown_days - days as missing_days
from priced
join settled using (month, resource_id)
join shown using (month, resource_id)
