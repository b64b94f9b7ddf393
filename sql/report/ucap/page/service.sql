-- The days in service of the resources that started or retired between two days.
select resource_id, min(from_day) as first_day, max(to_day) as end_day
from resource_periods
group by all
having first_day > $first or end_day <= $last
order by all
