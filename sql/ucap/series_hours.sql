-- The hourly mean of each series in `readings`, where at least half of the hour's intervals are there.
-- A day's interval is the longest step in minutes that all of its stamps lie on. A day with stamps in under
-- half of its hours shows too little of it, and takes its neighbours' if that is shorter.
with stamped as (
    select series, hour, trade_date, mw, (epoch_us(interval_start) // 60000000) % 60 as minute
    from readings
    inner join calendar on calendar.hour = hour_of(readings.interval_start)
    where mw is not null
),

days as (
    select
        series,
        trade_date,
        count(distinct hour) as hours,
        list_reduce(list(distinct minute), lambda a, b: gcd(a, b), 60) as own_step
    from stamped
    group by series, trade_date
),

steps as (
    select series, trade_date, if(hours < 12, min(own_step) over neighbours, own_step) as step
    from days
    window neighbours as (partition by series order by trade_date rows between 1 preceding and 1 following)
)

select series, hour, avg(mw) as mw
from stamped
inner join steps using (series, trade_date)
group by series, hour, step
having count(distinct minute) * step >= 30
