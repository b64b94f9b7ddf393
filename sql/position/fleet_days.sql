-- A month is there only with a whole day of load, and with wind and solar for each of the 24 hours.
with hours as (
    select series, month, trade_date, hour_ending, round(mw, 9) as mw
    from series_hours
    inner join calendar using (hour)
),

whole_days as (
    select month, trade_date, max(mw) as peak_mw
    from hours
    where series = 'load'
    group by all
    having count(*) = 24 and max(hour_ending) = 24
),

peak_days as (
    select month, first(trade_date order by peak_mw desc, trade_date) as trade_date, count(*) as whole_days
    from whole_days
    group by month
),

samples as (
    select series, month, hour_ending, list_sort(list(mw)) as sorted_mw, count(*) as n from hours group by all
),

dependable as (
    select
        month,
        hour_ending,
        max(mw) filter (series = 'wind') as wind_mw,
        max(mw) filter (series = 'solar') as solar_mw,
        min(n) as sampled_days
    from (select *, greatest(0, sas_percentile(sorted_mw, n, 1 - $exceedance)) as mw from samples)
    group by all
)

select
    $year as compliance_year, month, hour_ending, trade_date, wind_mw, solar_mw,
    mw as load_mw,
    round(mw * (1 + $margin), 9) as required_mw,
    least(whole_days, sampled_days) / day(last_day(trade_date)) as covered_share
from hours
inner join peak_days using (month, trade_date)
inner join dependable using (month, hour_ending)
where series = 'load'
qualify count(wind_mw + solar_mw) over (partition by month) = 24
