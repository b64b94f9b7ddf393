-- The commonest distance between one value and the next of each series, in the studied months of the base year.
with studied as (
    select interval_start, load_mw as load, wind_mw as wind, solar_mw as solar
    from system_load
    where hour_of(interval_start) in (select hour from base_hours where studied)
),

distances as (
    select
        series,
        epoch_us(interval_start) - lag(epoch_us(interval_start)) over (partition by series order by interval_start) as us
    from (unpivot studied on load, wind, solar into name series value mw)
),

counted as (
    select series, us / 60e6 as minutes, count(*) as times
    from distances
    where us is not null
    group by all
)

select series, first(minutes order by times desc, minutes) as minutes
from counted
group by series
