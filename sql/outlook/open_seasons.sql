-- A season is over once its last day, or a later one, is usable. So is one that is complete enough for the list,
-- when the outage records go on after it.
with seasons as (
    select assessment_year, season, max(trade_date) as last_day, avg(usable::integer) as usable_share
    from system_hours
    group by all
),

reach as (
    select
        (select max(trade_date) from system_hours where usable) as last_usable,
        (select max(trade_date) from covered_days) as last_covered
)

select assessment_year, season
from seasons, reach
where not coalesce(last_day <= last_usable or (last_day < last_covered and usable_share > $min_share), false)
order by last_day
