-- Seasons of which less than the share $min_coverage of the hours is usable.
with counted as (
    select assessment_year, season, count(*) as usable_hours
    from system_hours
    where usable
    group by all
),

whole as (
    select assessment_year, season, count(*) as hours
    from calendar_hours
    group by all
)

select assessment_year, season, coalesce(usable_hours, 0) as usable_hours, hours
from whole
left join counted using (assessment_year, season)
where coalesce(usable_hours, 0) / hours < $min_coverage
order by assessment_year, season
