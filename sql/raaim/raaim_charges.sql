-- The market monitor's equations g and h, which both methods share. The pool gives h its price.
select
    *,
    price as price_usd_per_kw_month,
    greatest(0, $charge_threshold - availability) * price * 1000 * obligation_mw as charge_usd,
    greatest(0, availability - $incentive_threshold) * obligation_mw as eligible_mw
from months
join prices using (month)
