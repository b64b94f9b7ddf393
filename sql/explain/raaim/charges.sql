-- What met the thresholds in $month, each with its pool's rate and what that pays it.
select
    product, obligation_mw, availability, price_usd_per_kw_month, c.charge_usd, c.eligible_mw,
    c.eligible_mw * 1000 * coalesce(rate_usd_per_kw_month, 0) as incentive_usd,
    pool, rate_usd_per_kw_month, rate_basis,
    p.charge_usd as pool_charge_usd, carried_in_usd as pool_carried_in_usd, p.eligible_mw as pool_eligible_mw
from raaim_charges as c
join raaim_pools as p using (year, month, pool)
where month = $month
order by product
