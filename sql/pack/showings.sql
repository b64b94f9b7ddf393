-- One LSE's showings, on the days on which its tests were decided.
with counted as (
    select *, 'system or local' as product, false as flexible from counted_showings
    union all by name
    select *, 'flex' || category as product, true as flexible from counted_flex_showings
),

decided as (
    select lse, trade_date as first_day, test = 'flex' as flexible from positions
)

select month, first_day, resource_id, product, local_area, shown_mw, availability_factor, counted_mw
from counted
semi join decided using (lse, first_day, flexible)
left join (select month, resource_id, local_area from resource_months) using (month, resource_id)
where lse = $lse
order by first_day, flexible, resource_id, product
