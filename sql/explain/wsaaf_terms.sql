select assessment_year as year, weight, saaf as factor, observed_hours as hours
from availability_terms
where resource_id = $resource and season = $season
order by term
