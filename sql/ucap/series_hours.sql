-- The hourly mean of each series in `readings`, where at least half of the hour's intervals are there.
-- A day's interval is the longest step in minutes that all of its stamps lie on.
with stamped as (
    select series, hour, trade_date, mw, (epoch_us(interval_start) // 60000000) % 60 as minute
    from readings
    inner join calendar on calendar.hour = hour_of(readings.interval_start)
    where mw is not null
),

steps as (
    select series, trade_date, list_reduce(list(distinct minute), lambda a, b: gcd(a, b), 60) as step
    from stamped
    group by series, trade_date
)

select series, hour, avg(mw) as mw
from stamped
inner join steps using (series, trade_date)
group by series, hour, step
having count(distinct minute) * step >= 30
