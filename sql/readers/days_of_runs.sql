-- The Pacific days that any run of hours touches.
with spans as (
    select distinct pacific_day(hour_start_of(first)) as first_day, pacific_day(hour_start_of(last)) as last_day
    from hour_runs
)

select distinct unnest(generate_series(first_day, last_day, interval 1 day))::date as day
from spans
