-- The market monitor's equations a to f: a resource's products meet the thresholds as one.
with
raaim_days as (from raaim_days where obligation_mw > 0),

days as (
    select
        year, month, resource_id, trade_date,
        sum(available_mw / product_days) as met_mw,     -- a, b
        sum(obligation_mw / product_days) as gross_mw,  -- c
        met_mw / gross_mw as share,                     -- d
        max(obligation_mw / product_days) as net_mw     -- e
    from raaim_days
    group by year, month, resource_id, trade_date
)

select
    year, month, resource_id, 'all' as product, 'all' as pool,
    round(sum(net_mw), 12) as obligation_mw,
    round(sum(share * net_mw) / sum(net_mw), 12) as availability  -- f
from days
group by all
