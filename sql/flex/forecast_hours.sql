select hour_of(interval_start) as hour, avg(load_mw order by interval_start) as forecast_mw
from load_forecast
group by all
