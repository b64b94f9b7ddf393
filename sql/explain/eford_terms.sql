select year, weight, 1 - eford as factor, * exclude (compliance_year, resource_id, year, weight)
from eford_terms
where resource_id = $resource and season = $season
order by year desc
