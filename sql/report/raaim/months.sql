select
    month,
    round(sum(obligation_mw), 6) as obligation_mw,
    round(sum(unavailable_mw), 6) as unavailable_mw,
    round(1 - sum(raaim_settlements.unavailable_mw) / nullif(sum(raaim_settlements.obligation_mw), 0), 9) as availability,
    round(sum(charge_usd), 4) as charge_usd,
    round(sum(if(no_bid_days > 0, raaim_settlements.charge_usd, 0)), 4) as no_bid_usd,
    round(sum(incentive_usd), 4) as incentive_usd,
    max(missing_days) as missing_days
from raaim_settlements
group by month
order by month
