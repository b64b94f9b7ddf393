-- A coordinator's availability in one assessment year: what its imports lost, over what they showed.
with seasons as (
    select season, count(*) as season_hours from wanted_hours group by season
),

shown as (
    from shown_imports inner join seasons using (season)
),

lost as (
    select resource_id, hour, sum(least(capped_mw, shown_mw) * share) as short_mw
    from outage_slices
    inner join shown using (resource_id, hour)
    group by all
),

hours as (
    select series, assessment_year, season, season_hours, hour, sum(shown_mw) as shown_mw, sum(coalesce(short_mw, 0)) as short_mw
    from shown
    left join lost using (resource_id, hour)
    group by all
)

select
    series,
    season,
    assessment_year,
    greatest(0, 1 - avg(short_mw / shown_mw)) as factor,
    count(*) as observed,
    sum(shown_mw) as expected_mw,
    sum(short_mw) as short_mw
from hours
group by series, season, assessment_year, season_hours
having count(*) >= round($min_share::double * season_hours, 6)
