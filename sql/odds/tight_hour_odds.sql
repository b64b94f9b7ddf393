-- A season that was not assessed says nothing of the odds.
-- An hour without a record takes the odds of that hour in its season. A season without any takes $share throughout.
with marked as (
    select
        month(trade_date) as month,
        if(hour_ending = 25, 2, hour_ending) as hour_ending,
        hour_start in (select hour_start from assessment_hours) as assessed
    from system_hours
    semi join assessment_hours using (assessment_year, season)
    where usable
),

cells as (
    select month, season, hour_ending, count(assessed) as usable_hours, count_if(assessed) as assessed_hours
    from months
    cross join range(1, 25) as day (hour_ending)
    left join marked using (month, hour_ending)
    group by all
)

select
    $year as compliance_year,
    *,
    assessed_hours / nullif(usable_hours, 0) as odds,
    coalesce(odds, sum(assessed_hours) over alike / nullif(sum(usable_hours) over alike, 0), $share) as assumed_odds
from cells
window alike as (partition by season, hour_ending)
