-- Where the meter rows of the month's included hours stand, for each year.
select
    year,
    count(*) as source_rows,
    unnest(first(struct_pack(source_file, source_line) order by interval_start))
from (from meter where resource_id = $resource)
inner join (select year, hour_start from meter_hours where resource_id = $resource and month = $month and included)
    on hour_of(interval_start) = hour_of(hour_start)
group by year
