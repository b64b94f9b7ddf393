-- The one pass over `readings`: a row for each series, file and day of Pacific standard time.
-- Each positive value is an arrow on a 24-hour dial. (x, y) is their sum, and points at the day's centre.
with stamped as (
    select series, source_file, mw, (epoch_us(interval_start) // 60000000 - 480)::integer as minute
    from readings
    where mw is not null
),

days as (
    select
        series,
        source_file,
        minute // 1440 as day,
        count(*) as rows,
        min(minute) as first_minute,
        max(minute) as last_minute,
        bit_or(1::bigint << (minute % 60)) as marks,
        bit_or(1 << (minute // 60 % 24)) as hours,
        max(mw) as peak_mw,
        sum(if(mw > 0, mw, 0)) as weight,
        sum(if(mw > 0 and $dial, mw * cos(minute % 1440 * (pi() / 720)), 0)) as x,
        sum(if(mw > 0 and $dial, mw * sin(minute % 1440 * (pi() / 720)), 0)) as y
    from stamped
    group by all
)

select
    * exclude (first_minute, last_minute, marks)
    replace (date '1970-01-01' + day as day, bit_count(hours)::integer as hours),
    make_timestamptz((first_minute + 480)::bigint * 60000000) as first_start,
    make_timestamptz((last_minute + 480)::bigint * 60000000) as last_start,
    60 / bit_count(marks) as step_minutes
from days
