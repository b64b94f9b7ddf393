-- The seasons that count for each resource, by its own outages.
select resource_id as series, season, assessment_year, saaf as factor, observed_hours
from seasonal_availability
where counted
