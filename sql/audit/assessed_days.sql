-- The days that have assessment hours, numbered from 0 within each season.
select
    assessment_year,
    season,
    trade_date,
    count(*) as hours,
    row_number() over (partition by assessment_year, season order by trade_date) - 1 as day
from assessment_hours
group by assessment_year, season, trade_date
