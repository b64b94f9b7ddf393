-- `passed` is the share of a season's odds that lies in its usable hours so far.
select
    assessment_year,
    season,
    count(*) as hours,
    count(*) filter (usable) as usable_hours,
    round(sum(if(usable, share, 0)), 12) as passed,
    (max(trade_date) filter (usable))::varchar as last_day,
    coalesce(list(distinct month order by month) filter (assumed), []) as assumed_months
from open_hours
group by assessment_year, season
order by min(hour)
