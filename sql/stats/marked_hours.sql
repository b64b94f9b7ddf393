-- Every usable hour, once for each compared share, with 1 where that share assesses it.
with shares as (select distinct assessment_year, season, assessment_share from compared_hours)

select
    assessment_year, season, assessment_share, trade_date, hour_ending,
    (compared.hour_start is not null)::integer as assessed
from supply_cushion
join shares using (assessment_year, season)
left join compared_hours as compared using (assessment_year, season, assessment_share, hour_start)
