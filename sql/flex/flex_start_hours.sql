select study_year, month(flex_daily_ramps.trade_date) as month, hour_ending, count(*) as days
from flex_daily_ramps
join calendar on hour = hour_of(ramp_start)
where forecast_year = study_year
group by all
