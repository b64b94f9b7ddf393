-- For each (series, season) in `wanted`: its rows of `counted_seasons`, newest first, each with its weight.
-- $ladder[n + 1] is for n seasons. A weight that is left over lies on a factor of 1, and has no year.
-- $rescaled is for a series that was in service on the first covered day, and lacks no season on record.
with seasons as (
    select *, row_number() over (partition by series, season order by assessment_year desc) as term
    from counted_seasons
),

on_record as (
    select season, count(distinct assessment_year) as years from assessment_hours group by season
),

established as (
    select distinct series, true as is_established
    from members, (select min(trade_date) as first_covered from covered_days)
    where from_day <= first_covered and first_covered < to_day
),

histories as (
    select
        series,
        season,
        if(is_established and count(term) >= coalesce(years, 0), $rescaled, $ladder)[count(term) + 1] as weights
    from wanted
    left join seasons using (series, season)
    left join on_record using (season)
    left join established using (series)
    group by series, season, is_established, years
),

terms as (
    select series, season, unnest(weights) as weight, generate_subscripts(weights, 1) as term
    from histories
)

select * replace (coalesce(factor, 1) as factor)
from terms
left join seasons using (series, season, term)
