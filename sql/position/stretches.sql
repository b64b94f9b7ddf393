-- Each month, cut wherever a showing starts or ends. All days of a stretch are alike, so its first stands for them.
with edges as (
    select first_day as edge from months
    union
    select unnest([start_date, end_date + 1]) from showings
)

select
    year as compliance_year,
    month,
    edge as first_day,
    coalesce(lead(edge) over (partition by month order by edge) - 1, months.last_day) as last_day
from edges
inner join months on edge between months.first_day and months.last_day
