-- Each month's peaks, beside what they should be near: base-year load, and base-year capacity.
with actual as (
    select month, max(load_mw) as load_mw, max(wind_mw) as wind_mw, max(solar_mw) as solar_mw
    from flex_actuals
    join (select distinct base_hour, month(trade_date) as month from matched_hours where studied and forecast_year = $year)
        on base_hour = hour_of(interval_start)
    group by month
),

forecast as (
    select month(trade_date) as month, max(load_mw) as peak_mw
    from flex_net_load
    where studied and forecast_year = $year
    group by all
)

select 'load' as series, month, peak_mw, load_mw as measure_mw
from forecast
join actual using (month)
union all
select fuel, month, if(fuel = 'wind', wind_mw, solar_mw), base_capacity_mw
from flex_capacity
join actual using (month)
where forecast_year = $year
order by all
