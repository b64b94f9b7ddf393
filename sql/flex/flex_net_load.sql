-- `matched_hours` pairs each forecast hour with its hour of the base year.
with actual_hours as (
    select hour_of(interval_start) as base_hour, avg(load_mw order by interval_start) as mean_mw
    from flex_actuals
    group by all
),

growth as (
    select
        forecast_year,
        month as capacity_month,
        max(capacity_mw / base_capacity_mw) filter (fuel = 'wind') as wind_scale,
        max(capacity_mw / base_capacity_mw) filter (fuel = 'solar') as solar_scale
    from flex_capacity
    group by all
),

scales as (
    select
        matched_hours.*,
        case when $scaled then forecast_mw / nullif(mean_mw, 0) else 1 end as load_scale,
        wind_scale,
        solar_scale
    from matched_hours
    left join actual_hours using (base_hour)
    left join forecast_hours using (hour)
    left join growth using (forecast_year, capacity_month)
),

scaled as (
    select
        forecast_year,
        make_timestamptz(epoch_us(interval_start) + (hour - base_hour) * 3600000000) as interval_start,
        trade_date,
        studied,
        load_mw * load_scale as load_mw,
        wind_mw * wind_scale as wind_mw,
        solar_mw * solar_scale as solar_mw
    from flex_actuals
    join scales on base_hour = hour_of(interval_start)
)

select $year as study_year, *, load_mw - wind_mw - solar_mw as net_load_mw
from scaled
