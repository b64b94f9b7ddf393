-- For each (series, season) in `wanted`: its rows of `counted_seasons`, newest first, each with its weight.
-- $weights[n + 1] is for n seasons. A weight that is left over lies on a factor of 1, and has no year.
with seasons as (
    select *, row_number() over (partition by series, season order by assessment_year desc) as term
    from counted_seasons
),

histories as (
    select series, season, $weights[count(term) + 1] as weights
    from wanted
    left join seasons using (series, season)
    group by series, season
),

terms as (
    select series, season, unnest(weights) as weight, generate_subscripts(weights, 1) as term
    from histories
)

select * replace (coalesce(factor, 1) as factor)
from terms
left join seasons using (series, season, term)
