with assessed as (
    select
        assessment_year,
        season,
        hour_of(hour_start) as hour,
        count(*) over (partition by assessment_year, season) as season_hours
    from assessment_hours
),

-- Most resources share their times in service, so each such span is counted once.
spans as (
    select assessment_year, season, from_hour, to_hour, season_hours, count(*) as hours
    from assessed
    inner join (select distinct from_hour, to_hour from resource_periods) on hour >= from_hour and hour < to_hour
    group by all
),

observed as (
    select assessment_year, season, resource_id, season_hours, sum(hours)::bigint as observed_hours
    from spans
    inner join resource_periods using (from_hour, to_hour)
    group by all
),

lost as (
    select assessment_year, season, resource_id, fsum(huf) as lost_hours
    from hourly_unavailability
    group by all
)

select
    assessment_year,
    season,
    resource_id,
    observed_hours,
    greatest(0, 1 - coalesce(lost_hours, 0) / observed_hours) as saaf,
    observed_hours >= round($min_share::double * season_hours, 6) as counted
from observed
left join lost using (assessment_year, season, resource_id)
