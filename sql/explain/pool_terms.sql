select assessment_year as year, weight, factor, observed as hours, expected_mw, short_mw, pool
from pool_terms
where resource_id = $resource and season = $season and method = $method and pool = $pool
order by term
