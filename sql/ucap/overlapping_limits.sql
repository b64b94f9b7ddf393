-- The first hour in which a hybrid's dynamic limits add up to more than an hour, with its rows, the longest first.
with crowded as (
    from limit_hours where minutes > 60 order by resource_id, hour limit 1
)

select
    resource_id,
    pacific_time(hour_start_of(hour)),
    minutes,
    list(
        format('{}, line {} ({} minutes)', source_file, source_line, interval_minutes)
        order by interval_minutes desc, interval_start
    )
from crowded
inner join dynamic_limits using (resource_id)
where hour_of(interval_start) = hour
group by resource_id, hour, minutes
