with actuals as (
    select
        *,
        lag(load_mw) over in_time as load_before,
        lag(wind_mw) over in_time as wind_before,
        lag(solar_mw) over in_time as solar_before
    from flex_actuals
    window in_time as (order by interval_start)
    qualify hour_of(interval_start) in (select hour from base_hours where studied)
),

readings as (
    select 'load' as series, interval_start, load_mw as mw, load_before as before_mw from actuals where dropped_mw is null
    union all
    select 'wind', interval_start, wind_mw, wind_before from actuals
    union all
    select 'solar', interval_start, solar_mw, solar_before from actuals
),

missing as (
    select series, interval_start, $step as minutes from readings where mw is null
    union all
    select 'load_forecast', hour_start_of(hour), 60 from hours_without_forecast
),

-- Consecutive intervals keep the same distance from their row numbers.
runs as (
    select
        *,
        epoch_us(interval_start) // (minutes::bigint * 60000000)
        - row_number() over (partition by series order by interval_start) as run
    from missing
),

findings as (
    select series, 'gap' as finding, min(interval_start) as start, max(interval_start) as last, minutes,
        null as value_mw, null as expected_mw
    from runs
    group by series, run, minutes
    union all
    select 'load', 'spike', interval_start, interval_start, $step, dropped_mw, median_mw
    from actuals
    where dropped_mw is not null
    union all
    select series, 'jump', interval_start, interval_start, $step, mw, before_mw
    from readings
    where abs(mw - before_mw) > $spike_mw + 1e-6
)

select $year as study_year, series, finding, start, last + to_minutes(minutes) as "end", value_mw, expected_mw
from findings
