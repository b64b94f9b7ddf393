-- For each day of the loads in `readings` that has every hour: its 24 hourly means, on the Pacific clock.
with hours as (
    select series, source_file, hour_of(interval_start) as hour, avg(mw) as mw
    from readings
    where mw is not null and series not in (select unnest($other_series::varchar[]))
    group by all
),

clock as (
    select hour, pacific_day(hour_start_of(hour)) as day
    from (select distinct hour from hours)
)

select series, source_file, day, list(mw order by hour) as mw
from hours
inner join clock using (hour)
group by all
having count(*) = 24
