-- For the study year's largest ramps: whether net load changes suddenly from one interval to the next within one,
-- and whether the hour of either end lacks some load.
with around as (
    select
        month,
        interval_start > ramp_start and interval_start <= ramp_end as is_inside,
        hour_of(interval_start) in (hour_of(ramp_start), hour_of(ramp_end)) and flex_net_load.load_mw is null as is_hole,
        net_load_mw - lag(net_load_mw) over (partition by month order by interval_start) as change_mw
    from flex_net_load
    join monthly_ramps using (forecast_year)
    where forecast_year = $year and hour_of(interval_start) between hour_of(ramp_start) and hour_of(ramp_end)
)

select month, bool_or(is_inside and round(abs(change_mw), 6) > $spike_mw) as jumps, bool_or(is_hole) as has_hole
from around
group by month
