-- A season in which no month has a share of its own is all base, which any need may be met with.
with seasons as (
    select
        study_year,
        forecast_year,
        season,
        count(*) as months,
        least(coalesce(avg(base_share order by month), 1), 1 - $super_peak_share) as base_share
    from flex_monthly_ramps
    group by all
)

select *, 1 - $super_peak_share - base_share as peak_share, $super_peak_share as super_peak_share
from seasons
