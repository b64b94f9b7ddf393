with steepest as (
    select month(trade_date) as month, trade_date, ramp_mw as actual_ramp_mw
    from actual_ramps
    qualify row_number() over (partition by month(trade_date) order by round(ramp_mw, 6) desc, trade_date) <= $top_days
),

clock_times as (
    select study_year, month, timezone($zone, ramp_start)::time as clock_time
    from flex_monthly_ramps
    where forecast_year = study_year
)

select
    study_year,
    steepest.*,
    timezone($zone, trade_date + clock_time) as start,
    start + interval 180 minutes as "end"
from steepest
join clock_times using (month)
