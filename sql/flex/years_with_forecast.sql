-- The years of which load_forecast has any studied hour.
select distinct forecast_year
from matched_hours
join forecast_hours using (hour)
where studied
