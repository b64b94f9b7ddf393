-- The counting segments that reach into an assessed hour. Most do not, and cannot change any factor.
with assessed as (
    select distinct hour_of(hour_start) as hour
    from assessed_hours
),

-- Each hour up to the last assessed one, with the first assessed hour from then on.
ahead as (
    select unnest(range(first_hour, hour + 1)) as hour, assessed.hour as next_assessed
    from (select hour, coalesce(lag(hour) over (order by hour) + 1, hour) as first_hour from assessed) as assessed
),

counting as (
    select *, greatest(hour_of(start), (select min(hour) from assessed)) as hour
    from judged_segments
    where left_out_by is null
)

select * exclude (hour, next_assessed)
from counting
inner join ahead using (hour)
where next_assessed * 3600000000 < epoch_us("end")
