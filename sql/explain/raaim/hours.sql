-- Each hour and product in which the resource of `owed` has a showing in $month: what it owed, offered and met.
with
hours as (
    select
        day_id, trade_date, hour, hour_ending, coalesce(r.out_mw, 0) as exempt_outage_mw, m.bid_mw, m.economic_mw,
        unnest(['system', 'flex1', 'flex2', 'flex3']) as product,
        unnest([h.system, h.flex1, h.flex2, h.flex3]) as assessed,
        unnest([shown_system_mw, shown_flex1_mw, shown_flex2_mw, shown_flex3_mw]) as shown_mw,
        coalesce(
            unnest([r.system_mw, r.flex1_mw, r.flex2_mw, r.flex3_mw]),
            unnest([o.system_mw, o.flex1_mw, o.flex2_mw, o.flex3_mw])
        ) as obligation_mw,
        coalesce(unnest([met_system, met1, met2, met3]), 0) as available_mw
    from owed as o
    join assessed_hours as h using (trade_date)
    left join relieved_hours as r using (day_id, hour)
    left join met_hours as m using (day_id, hour)
    where h.month = $month
),

cited as (
    select
        hour_of(interval_start) as hour,
        list(struct_pack(market, bid_mw, economic_mw, source_file, source_line) order by bid_mw, economic_mw, source_line)
            as bids
    from bids
    group by all
),

touched as (
    select hour, list(distinct outage_id order by outage_id) as outage_ids
    from assessed_hours
    join own_outages on start < hour_start_of(hour + 1) and "end" > hour_start_of(hour)
    group by all
)

select
    trade_date::varchar as trade_date, hour_ending, product, shown_mw, exempt_outage_mw, obligation_mw,
    bid_mw, economic_mw, available_mw, coalesce(bids, []) as bids, coalesce(outage_ids, []) as outage_ids
from hours
left join cited using (hour)
left join touched using (hour)
where assessed and shown_mw > 0
order by trade_date, product, hour
