-- The MWh of outages whose resource is not in the fleet, between the first and the last covered day.
with span as (
    select day_start(min(trade_date)) as opens, day_start(max(trade_date) + 1) as closes
    from covered_days
)

select
    resource_id,
    sum(curtailment_mw * greatest(0, epoch(least("end", closes)) - epoch(greatest(start, opens)))) / 3600 as mwh
from revised_segments
anti join resource_periods using (resource_id)
cross join span
group by resource_id
order by round(mwh, 6) desc, resource_id
