-- The resources that each window scores, as they were in their last tight hour there.
with tight as (
    select assessment_year, hour_of(hour_start) as hour from assessment_hours where season = 'cushion'
),

sizes as (
    select assessment_year, count(*) as hours from tight group by all
),

seen as (
    select assessment_year, resource_id, saaf, min(assessment_year) over (partition by resource_id) as first_seen
    from seasonal_availability
    inner join sizes using (assessment_year)
    where season = 'cushion' and 2 * observed_hours >= hours
),

latest as (
    select assessment_year, resource_id, unnest(arg_max({'fuel': fuel, 'pmax_mw': pmax_mw, 'eligible': ra_eligible}, hour))
    from tight
    inner join resource_periods on hour >= from_hour and hour < to_hour
    where assessment_year > 0
    group by assessment_year, resource_id
)

select assessment_year as "window", resource_id, fuel, pmax_mw, saaf as actual
from seen
inner join latest using (assessment_year, resource_id)
where first_seen < assessment_year and eligible and fuel not in ('wind', 'solar')
