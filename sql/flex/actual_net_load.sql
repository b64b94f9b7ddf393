-- The base year's own net load, with the columns that flex_daily_ramps.sql reads.
select study_year as forecast_year, interval_start, trade_date, studied, load_mw - wind_mw - solar_mw as net_load_mw
from flex_actuals
join base_hours on hour = hour_of(interval_start)
