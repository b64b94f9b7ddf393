with summed as (
    select
        study_year,
        month,
        lra,
        sum(load_mw order by lse) as load_mw,
        sum(wind_mw order by lse) as wind_mw,
        sum(solar_mw order by lse) as solar_mw,
        sum(reserve_mw order by lse) as reserve_mw,
        sum(total_mw order by lse) as total_mw
    from flex_lse_allocations
    group by all
),

shares as (
    select month, flex_categories.base_share, peak_share, super_peak_share
    from flex_monthly_ramps
    join flex_categories using (study_year, forecast_year, season)
    where forecast_year = study_year
)

select
    summed.*,
    greatest(total_mw, 0) as allocation_mw,
    allocation_mw * base_share as base_mw,
    allocation_mw * peak_share as peak_mw,
    allocation_mw * super_peak_share as super_peak_mw
from summed
join shares using (month)
