with months as (
    select
        forecast_year,
        month(trade_date) as month,
        max(load_mw) as scaled_peak_mw,
        count(net_load_mw) / count(*) as coverage
    from flex_net_load
    where studied
    group by all
),

-- A gap in the base year takes an hour's shape away, but not its forecast.
gaps as (
    select forecast_year, month(trade_date) as month, max(forecast_mw) as gap_peak_mw
    from (from flex_net_load where studied and load_mw is null)
    join forecast_hours on hour = hour_of(interval_start)
    group by all
),

largest as (
    select
        study_year,
        forecast_year,
        month(trade_date) as month,
        ramp_start,
        ramp_start + interval 180 minutes as ramp_end,
        ramp_mw,
        max(secondary_ramp_mw) over (partition by forecast_year, month(trade_date)) as secondary_ramp_mw
    from flex_daily_ramps
    qualify row_number() over (partition by forecast_year, month(trade_date) order by round(ramp_mw, 6) desc, ramp_start) = 1
)

select
    largest.*,
    case when list_contains($summer_months::bigint[], month) then 'summer' else 'non_summer' end as season,
    last.load_mw - first.load_mw as load_mw,
    last.wind_mw - first.wind_mw as wind_mw,
    last.solar_mw - first.solar_mw as solar_mw,
    first.load_mw as start_load_mw,
    case
        when round(ramp_mw, 6) > 0 and largest.secondary_ramp_mw is not null
            then greatest(0, least(largest.secondary_ramp_mw / ramp_mw, 1 - $super_peak_share))
    end as base_share,
    greatest(scaled_peak_mw, gap_peak_mw) as peak_load_mw,
    coverage
from largest
join months using (forecast_year, month)
left join gaps using (forecast_year, month)
join flex_net_load as first on first.forecast_year = largest.forecast_year and first.interval_start = ramp_start
join flex_net_load as last on last.forecast_year = largest.forecast_year and last.interval_start = ramp_end
