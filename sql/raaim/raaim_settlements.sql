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

days as (
    select month, resource_id, count(*) filter (covered) as days, count(*) filter (not covered) as missing_days
    from obligations
    where pmax_mw is not null
    group by all
)

select
    year, month, resource_id, $method as method, owed_mw as obligation_mw,
    greatest(0, round(1 - unavailable_mw / owed_mw, 12)) as availability,
    unavailable_mw, charge_usd, incentive_usd, price as price_usd_per_kw_month, days, missing_days
from priced
join days using (month, resource_id)
