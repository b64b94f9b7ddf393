with
raaim_days as (from raaim_days),

months as (
    select
        year, month, resource_id, product, product_days,
        count(*) as days, sum(obligation_mw) as owed, sum(available_mw) as met
    from raaim_days
    where obligation_mw > 0
    group by all
)

select
    year, month, resource_id, product, days, product_days,
    round(owed / product_days, 12) as obligation_mw,
    round(met / product_days, 12) as available_mw,
    round(met / owed, 12) as availability
from months
