with forecast as (
    select ramps.*, reserve_mw + epsilon_mw as margin_mw
    from flex_monthly_ramps as ramps
    join flex_need using (forecast_year, month)
    where forecast_year = ramps.study_year
),

everyone as (
    select month, sum(start_mw order by lse) as all_start_mw, sum(end_mw order by lse) as all_end_mw
    from flex_lse_load
    group by month
),

changes as (
    select
        *,
        end_mw - start_mw as own_change_mw,
        all_end_mw - all_start_mw as all_change_mw,
        own_change_mw + (start_mw + end_mw) / (all_start_mw + all_end_mw) * (load_mw - all_change_mw) as projected_mw
    from (select month, lse, start_mw, end_mw from flex_lse_load)
    join everyone using (month)
    join forecast using (month)
),

parts as (
    select
        changes.study_year,
        month,
        lse,
        lra,
        case $formula
            when '2020' then projected_mw
            when '2014' then own_change_mw / all_change_mw * load_mw
            when '2017' then end_mw * (start_load_mw + load_mw) / all_end_mw - start_mw * start_load_mw / all_start_mw
            when 'cdwr' then least(own_change_mw, projected_mw)
        end as load_mw,
        wind_share * wind_mw as wind_mw,
        solar_share * solar_mw as solar_mw,
        peak_share * margin_mw as reserve_mw
    from changes
    join flex_lse_shares using (month, lse)
)

select *, load_mw - wind_mw - solar_mw + reserve_mw as total_mw
from parts
