-- Resources with whole days of obligation in whose assessed hours no bid was found, in months in which others have one.
with
owed as (from owed),
met as (from met),

days as (
    select resource_id, trade_date
    from owed
    left join met using (day_id)
    qualify met.day_id is null and count(met.day_id) over (partition by resource_id, month(trade_date)) > 0
)

select resource_id, count(*) as days, min(trade_date), max(trade_date)
from days
group by resource_id
order by days desc, resource_id
