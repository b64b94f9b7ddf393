-- A season in which the feed selects no usable hour has nothing to compare.
with marked as (
    select
        assessment_year,
        season,
        hour_start in (select hour_start from assessment_hours) as is_assessed,
        hour_start in (select hour_start from given_hours where selected) as is_given
    from supply_cushion
)

select
    assessment_year,
    season,
    count(*) filter (is_assessed) as assessment_hours,
    count(*) filter (is_given) as given_hours,
    count(*) filter (is_assessed and is_given) as shared_hours,
    shared_hours / count(*) filter (is_assessed) as share
from marked
group by assessment_year, season
having bool_or(is_assessed) and bool_or(is_given)
