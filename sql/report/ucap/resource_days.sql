-- The mean share of Pmax that a listed resource lacked in a day's assessment hours, where it lacked any.
with assessed as (
    select hour_start, trade_date, count(*) over (partition by trade_date) as hours from assessment_hours
)

select resource_id, trade_date, sum(huf / hours) as share
from hourly_unavailability
join assessed using (hour_start)
semi join nqc_list using (resource_id)
group by all
