-- The mean day of each forecast year's months, beside that of the base-year hours that it scales.
with actual_hours as (
    select hour_of(interval_start) as base_hour, avg(load_mw) as mean_mw
    from flex_actuals
    group by all
)

select
    forecast_year as series,
    month(trade_date) as month,
    hour % 24 as clock,
    avg(forecast_mw) as own_mw,
    avg(mean_mw) as system_mw
from matched_hours
join forecast_hours using (hour)
join actual_hours using (base_hour)
where studied and forecast_mw is not null and mean_mw is not null and list_contains($years, forecast_year)
group by all
