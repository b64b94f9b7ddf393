-- The hourly mean of each series in `readings`, where at least half of the hour's intervals are there.
-- A day's interval is the longest step in minutes that all of its stamps lie on. A day with stamps in under
-- half of its hours shows too little of it, and takes its neighbours' if that is shorter.
with stamped as (
    select series, hour_of(interval_start) as hour, mw, (epoch_us(interval_start) // 60000000) % 60 as minute
    from readings
    where mw is not null and hour between (select min(hour) from calendar) and (select max(hour) from calendar)
),

-- `marks` has a bit for each minute of the hour that has a stamp.
hours as (
    select series, hour, trade_date, mw, marks
    from (select series, hour, avg(mw) as mw, bit_or(1::bigint << minute) as marks from stamped group by all)
    inner join calendar using (hour)
),

days as (
    select
        series,
        trade_date,
        count(*) as hours,
        bit_or(marks) as day_marks,
        list_reduce([minute for minute in range(60) if day_marks >> minute & 1], lambda a, b: gcd(a, b), 60) as own_step
    from hours
    group by series, trade_date
),

steps as (
    select series, trade_date, if(hours < 12, min(own_step) over neighbours, own_step) as step
    from days
    window neighbours as (partition by series order by trade_date rows between 1 preceding and 1 following)
)

select series, hour, mw
from hours
inner join steps using (series, trade_date)
where bit_count(marks) * step >= 30
