-- The resource's bids in its season, by assessment year, which starts in November.
with own as (
    select *, pacific_day(interval_start) as day from bids where resource_id = $resource
)

select
    year(day + interval 2 month) as year,
    count(*) as source_rows,
    unnest(first(struct_pack(source_file, source_line) order by interval_start, source_file, source_line))
from own
where year between $oldest and $newest and (month(day) between 5 and 10) = ($season = 'peak')
group by year
order by year
