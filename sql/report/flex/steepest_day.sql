-- The study year's series from $first to $last, every five minutes in step with the ramp that starts at $start.
select interval_start, net_load_mw as "Net load", load_mw as "Load", wind_mw as "Wind", solar_mw as "Solar"
from flex_net_load
where forecast_year = study_year
    and interval_start between $first and $last
    and (epoch(interval_start) - epoch($start))::bigint % 300 = 0
order by interval_start
