with
each_day as (
    select assessment_year, season, assessment_share, trade_date, sum(assessed) as hours_in_day
    from marked_hours
    group by all
),

counts as (select * exclude (trade_date), count(*) as days from each_day group by all)

select *, days / sum(days) over (partition by assessment_year, season, assessment_share) as share
from counts
