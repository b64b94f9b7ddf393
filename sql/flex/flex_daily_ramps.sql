-- `net_load` is the forecast or the base year's actual series. Of equal ramps, the earliest counts.
with points as (
    select forecast_year, trade_date, studied, epoch_us(interval_start) // 60000000 as minute, net_load_mw
    from net_load
    where net_load_mw is not null
),

ramps as materialized (
    select first.forecast_year, first.trade_date, first.minute, last.net_load_mw - first.net_load_mw as mw
    from points as first
    join points as last on last.forecast_year = first.forecast_year and last.minute = first.minute + 180
    where first.studied
),

primaries as (
    select forecast_year, trade_date, max({'rank': round(mw, 6), 'early': -minute, 'mw': mw}) as best
    from ramps
    group by all
),

secondaries as (
    select forecast_year, trade_date, max({'rank': round(mw, 6), 'early': -minute, 'mw': mw}) as second
    from ramps
    join primaries using (forecast_year, trade_date)
    where abs(minute + best.early) >= 180
    group by all
)

select
    $year as study_year,
    forecast_year,
    trade_date,
    make_timestamptz(-best.early * 60000000) as ramp_start,
    best.mw as ramp_mw,
    make_timestamptz(-second.early * 60000000) as secondary_start,
    second.mw as secondary_ramp_mw
from primaries
left join secondaries using (forecast_year, trade_date)
