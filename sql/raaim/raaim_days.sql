with
owed as (from owed),
met as (from met),
raaim_calendar as (from raaim_calendar),

-- On a day that the feed covers, no bid is an offer of nothing.
products as (
    select
        resource_id, trade_date,
        unnest(['system', 'flex1', 'flex2', 'flex3']) as product,
        unnest([system_mw, flex1_mw, flex2_mw, flex3_mw]) as shown_mw,
        unnest([net_mw, flex1_mw, flex2_mw, flex3_mw]) as obligation_mw,
        coalesce(unnest([system_mwh, flex1_mwh, flex2_mwh, flex3_mwh]), 0) as met_mwh
    from owed
    left join met using (day_id)
)

select
    year, month, resource_id, trade_date, product, product_days, shown_mw, obligation_mw,
    least(obligation_mw, round(met_mwh / hours, 9)) as available_mw
from products
join raaim_calendar using (trade_date, product)
where shown_mw > 0
