-- The outage rows of each day: those that start on it, or those of its report if they are more.
with starts as (
    select pacific_day(hour_start_of(hour)) as day, sum(rows) as rows
    from (select hour_of(start) as hour, count(*) as rows from outages group by all)
    group by all
)

select day, max(rows)::bigint as rows
from (from starts union all select report_date, count(*) from outages where report_date is not null group by all)
group by day
