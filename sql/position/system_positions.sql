with peaks as (
    select
        compliance_year,
        month,
        lse,
        max(required_mw) as required_mw,
        first(hour_ending order by required_mw desc, hour_ending) as hour_ending
    from lse_requirements
    group by all
)

select
    peaks.*,
    'system' as test,
    'lse' as level,
    coalesce(day_mw, 0) as counted_mw,
    round(counted_mw - required_mw, 9) as position_mw,
    'hour' as binding,
    first_day as trade_date,
    if(day_mw is null, 'It has no system or local showing in this month.', null) as note
from peaks
left join lse_days using (month, lse)
