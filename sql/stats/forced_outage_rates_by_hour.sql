with rates as (select year, fuel, hour_ending, outage_mw / capacity_mw as rate from forced_outage_hours)

select
    year, fuel, hour_ending,
    round(avg(rate), 12) as mean_rate,
    round(stddev_samp(rate), 12) as std_rate,
    min(rate) as min_rate,
    max(rate) as max_rate,
    count(*) as hours
from rates
group by all
