-- The seasons that count for each pool. One that has any record is taken to have one in each open season too.
-- A null $rest takes the pool's weighted factor in the seasons that are over.
with known as (
    select distinct series, season, assessment_year, weight, factor
    from terms_so_far
    inner join pooled_resources using (resource_id, season)
    where assessment_year is not null and series.method = terms_so_far.method and series.pool = terms_so_far.pool
),

finished as (
    from known anti join progress using (assessment_year, season)
),

means as (
    select series, season, sum(weight * factor) / nullif(sum(weight), 0) as mean_factor from finished group by all
),

parts as (
    select
        series,
        season,
        assessment_year,
        known.factor as factor_so_far,
        if(known.factor is null, 0, passed) as seen,
        coalesce($rest::double, mean_factor, known.factor, 1) as rest
    from (select distinct series, season from known)
    inner join progress using (season)
    left join known using (series, season, assessment_year)
    left join means using (series, season)
)

select series, season, assessment_year, factor from finished
union all
select series, season, assessment_year, least(1, seen * coalesce(factor_so_far, 0) + (1 - seen) * rest) from parts
