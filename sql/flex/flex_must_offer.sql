-- `calendar` marks the adopted hours. Of equal windows, the earliest is suggested.
with ramp_minutes as (
    select
        case when list_contains($summer_months::bigint[], month(trade_date)) then 'summer' else 'non_summer' end as season,
        (epoch_us(ramp_start) // 60000000 + unnest(range(180))) // 60 as hour
    from flex_daily_ramps
    where forecast_year = study_year
),

by_hour as (
    select season, if(hour_ending = 25, 2, hour_ending) as clock_hour, adopted, count(*) as minutes
    from ramp_minutes
    join calendar using (hour)
    group by all
),

windows as (
    select
        season,
        first_hour_ending,
        first_hour_ending + $hours - 1 as last_hour_ending,
        sum(if(clock_hour between first_hour_ending and first_hour_ending + $hours - 1, minutes, 0)) / sum(minutes)
            as suggested_share,
        sum(if(adopted, minutes, 0)) / sum(minutes) as adopted_share
    from by_hour
    cross join (select unnest(range(1, 26 - $hours)) as first_hour_ending)
    group by season, first_hour_ending
),

adopted_by_month as (
    select
        case when list_contains($summer_months::bigint[], month) then 'summer' else 'non_summer' end as season,
        'HE' || min(hour_ending) || '-' || max(hour_ending) as hours
    from calendar
    where adopted and year = $year and list_contains($months, month)
    group by month
),

adopted_by_season as (
    select season, string_agg(distinct hours, ', ' order by hours) as adopted_window
    from adopted_by_month
    group by season
)

select $year as study_year, windows.*, adopted_window
from windows
left join adopted_by_season using (season)
qualify row_number() over (partition by season order by suggested_share desc, first_hour_ending) = 1
