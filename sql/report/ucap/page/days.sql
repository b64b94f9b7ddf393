-- Every day of the assessment years, in order, with its assessment hours.
with days as (
    select assessment_year as year, season, trade_date, bool_or(usable) as usable from system_hours group by all
),

assessed as (
    select trade_date, count(*) as hours from assessment_hours group by all
)

select trade_date, year, season, usable, coalesce(assessed.hours, 0) as assessed
from days
left join assessed using (trade_date)
order by trade_date
