-- The study year's months whose largest ramp holds a sudden change of net load, from one interval to the next.
with inside as (
    select month, net_load_mw - lag(net_load_mw) over (partition by month order by interval_start) as change_mw
    from flex_net_load
    join monthly_ramps using (forecast_year)
    where forecast_year = $year and interval_start between ramp_start and ramp_end
)

select distinct month
from inside
where round(abs(change_mw), 6) > $spike_mw
