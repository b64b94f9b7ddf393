with assessed as (
    select assessment_year, season, hour_start, hour_of(hour_start) as hour
    from assessed_hours
),

lost as (
    select resource_id, hour, pmax_mw, mean_mw as outage_mw, 0 as limited_mw
    from outage_hours
    semi join assessed using (hour)
    union all
    select resource_id, hour, pmax_mw, 0, limited_mw
    from limit_hours
    where limited_mw > 0
),

summed as (
    select resource_id, hour, pmax_mw, sum(outage_mw) as outage_mw, sum(limited_mw) as limited_mw
    from lost
    group by resource_id, hour, pmax_mw
)

select
    assessment_year,
    season,
    resource_id,
    hour_start,
    pmax_mw,
    outage_mw,
    least(1, (outage_mw + limited_mw) / pmax_mw) as huf
from summed
inner join assessed using (hour)
