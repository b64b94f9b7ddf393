-- Resources with a month of obligations in whose assessed hours no bid was found.
with
owed as (from owed),
met as (from met)

select distinct resource_id
from owed
left join met using (day_id)
group by resource_id, month(trade_date)
having count(met.day_id) = 0
order by all
