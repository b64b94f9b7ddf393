with each_day as (
    select
        assessment_year, season, assessment_share, trade_date,
        sum(assessed) as in_day,
        sum(if(hour_ending between 18 and 22, assessed, 0)) as in_evening
    from marked_hours
    group by all
)

select
    assessment_year, season, assessment_share,
    sum(in_day) as hours,
    sum(in_evening) / sum(in_day) as evening_share,
    median(in_day::double) as median_hours_per_day,
    count(*) filter (in_day > 0) / count(*) as days_share
from each_day
group by all
