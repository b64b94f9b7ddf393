-- The one pass over `readings`: a row for each series, file and day of Pacific standard time.
-- Each positive value is an arrow on a 24-hour dial. (x, y) is their sum, and points at the day's centre.
-- A $sample is the rows on the hour. It adds whole hours around midnight and at noon, to find the ends and the step.
with stamped as (
    select series, source_file, mw, (epoch_us(interval_start) // 60000000 - 480)::integer as minute
    from readings
    where mw is not null
),

sampled as (
    select *, if(mw > 0 and $dial and (not $sample or minute % 60 = 0), mw, 0) as arrow
    from stamped
    where not $sample or minute % 60 = 0 or minute // 60 % 24 in (0, 12, 22, 23)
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
        sum(arrow) as weight,
        sum(if(arrow > 0, arrow * cos(minute % 1440 * (pi() / 720)), 0)) as x,
        sum(if(arrow > 0, arrow * sin(minute % 1440 * (pi() / 720)), 0)) as y
    from sampled
    group by all
)

select
    * exclude (first_minute, last_minute, marks)
    replace (date '1970-01-01' + day as day, bit_count(hours)::integer as hours),
    make_timestamptz((first_minute + 480)::bigint * 60000000) as first_start,
    make_timestamptz((last_minute + 480)::bigint * 60000000) as last_start,
    60 / bit_count(marks) as step_minutes
from days
