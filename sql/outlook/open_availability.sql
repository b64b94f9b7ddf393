-- Each resource's SAAF in the open seasons, with $rest for the hours to come. Null takes its last WSAAF.
-- A season without an assessment hour so far is all to come.
-- A resource that starts or retires weighs each part by its time in service there.
with spans as (
    select assessment_year, season, from_hour, to_hour, sum(if(usable and assessed_hours > 0, 0, share)) as to_come
    from open_hours
    inner join progress using (assessment_year, season)
    inner join (select distinct from_hour, to_hour from resource_periods) on hour >= from_hour and hour < to_hour
    group by all
),

served as (
    select assessment_year, season, resource_id, sum(to_come) as to_come
    from spans
    inner join resource_periods using (from_hour, to_hour)
    group by all
),

parts as (
    select
        served.*,
        so_far.observed_hours,
        so_far.saaf as saaf_so_far,
        coalesce(passed * observed_hours / assessed_hours, 0) as seen,
        coalesce($rest::double, last_factors.wsaaf, so_far.saaf, 1) as rest
    from served
    inner join progress using (assessment_year, season)
    left join so_far using (assessment_year, season, resource_id)
    left join last_factors using (season, resource_id)
)

select
    assessment_year,
    season,
    resource_id,
    observed_hours,
    least(1, (seen * coalesce(saaf_so_far, 0) + to_come * rest) / (seen + to_come)) as saaf,
    round(seen + to_come, 9) >= $min_share as counted
from parts
where seen + to_come > 0
union all by name
from so_far anti join progress using (assessment_year, season)
