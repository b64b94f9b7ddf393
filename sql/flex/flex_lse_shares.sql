with held as (
    select
        lse_months.*,
        coalesce(max(capacity_mw) filter (fuel = 'wind'), 0) as wind_mw,
        coalesce(max(capacity_mw) filter (fuel = 'solar'), 0) as solar_mw
    from lse_months
    left join (select * from lse_capacity where year = $year) using (month, lse)
    group by all
),

totals as (
    select
        month,
        sum(peak_share order by lse) as all_peak,
        sum(wind_mw order by lse) as all_wind_mw,
        sum(solar_mw order by lse) as all_solar_mw
    from held
    group by month
)

-- Dividing by their sum takes the rounding out of the peak shares, so that the parts add up exactly.
select
    $year as study_year,
    month,
    lse,
    lra,
    peak_share / all_peak as peak_share,
    if(all_wind_mw > 0, wind_mw / all_wind_mw, 0) as wind_share,
    if(all_solar_mw > 0, solar_mw / all_solar_mw, 0) as solar_share
from held
join totals using (month)
