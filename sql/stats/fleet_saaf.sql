with
season_ends as (
    select distinct assessment_year, season, make_date(assessment_year, if(season = 'peak', 10, 4), 1) as last_month
    from seasonal_availability
),

observed as (
    select distinct on (assessment_year, season, resource_id)
        assessment_year, season, resource_id, saaf, observed_hours, fuel, pmax_mw, ra_eligible
    from seasonal_availability
    join season_ends using (assessment_year, season)
    join resource_periods using (resource_id)
    where counted and from_day <= last_day(last_month)
    order by assessment_year, season, resource_id, from_day desc
)

select
    assessment_year, season, fuel,
    round(weighted_avg(saaf, pmax_mw), 12) as saaf,
    count(*) as resources,
    round(sum(pmax_mw), 6) as pmax_mw,
    max(observed_hours) as hours
from observed
where ra_eligible
group by all
