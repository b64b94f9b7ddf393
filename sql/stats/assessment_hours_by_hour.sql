with counts as (
    select assessment_year, season, assessment_share, hour_ending, sum(assessed) as hours
    from marked_hours
    group by all
)

select *, hours / sum(hours) over (partition by assessment_year, season, assessment_share) as share
from counts
