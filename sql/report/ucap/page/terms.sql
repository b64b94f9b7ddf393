-- The weights and seasonal factors behind each resource's own availability.
select resource_id, season, assessment_year, weight, saaf
from availability_terms
order by resource_id, season, term
