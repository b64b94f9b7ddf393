with
relieved as (
    select
        day_id,
        sum(o.system_mw - r.system_mw) filter (system) as system_mwh,
        sum(o.flex1_mw - r.flex1_mw) filter (flex1) as flex1_mwh,
        sum(o.flex2_mw - r.flex2_mw) filter (flex2) as flex2_mwh,
        sum(o.flex3_mw - r.flex3_mw) filter (flex3) as flex3_mwh
    from relieved_hours as r
    join owed as o using (day_id)
    group by day_id
),

-- On a day that the feed covers, no bid is an offer of nothing.
products as (
    select
        resource_id, trade_date, m.day_id is null as silent,
        unnest(['system', 'flex1', 'flex2', 'flex3']) as product,
        unnest([shown_system_mw, shown_flex1_mw, shown_flex2_mw, shown_flex3_mw]) as shown_mw,
        unnest([unexempt_system_mw, shown_flex1_mw, shown_flex2_mw, shown_flex3_mw]) as unexempt_mw,
        unnest([system_mw, flex1_mw, flex2_mw, flex3_mw]) as owed_mw,
        coalesce(unnest([r.system_mwh, r.flex1_mwh, r.flex2_mwh, r.flex3_mwh]), 0) as relieved_mwh,
        coalesce(unnest([m.system_mwh, m.flex1_mwh, m.flex2_mwh, m.flex3_mwh]), 0) as met_mwh
    from owed
    left join met as m using (day_id)
    left join relieved as r using (day_id)
)

select
    year, month, resource_id, trade_date, product, product_days, shown_mw,
    within(owed_mw - relieved_mwh / hours, null) as obligation_mw,
    within(met_mwh / hours, obligation_mw) as available_mw,
    within(unexempt_mw - obligation_mw, null) as exempt_mw,
    silent and obligation_mw > 0 as no_bid
from products
join raaim_calendar using (trade_date, product)
where shown_mw > 0
