-- The whole days on which a series never rises above 0, though it does on a quarter of its days or more.
with hours as (
    select series, source_file, hour_of(interval_start) as hour, max(mw) as mw
    from readings
    where mw is not null
    group by all
),

clock as (
    select hour, pacific_day(hour_start_of(hour)) as day from (select distinct hour from hours)
),

days as (
    select series, source_file, day, max(mw) as peak_mw
    from hours
    inner join clock using (hour)
    group by series, source_file, day
    having count(*) >= 20
    qualify avg((max(mw) > 0)::integer) over (partition by series) >= 0.25
)

select series, list(day), list_sort(list(distinct source_file))
from days
where peak_mw <= 0
group by series
order by series
