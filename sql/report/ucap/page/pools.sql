-- The weights and seasonal factors of the pool that each import, demand response resource or QF counts by.
select resource_id, season, assessment_year, weight, factor, method, pool
from pool_terms
order by resource_id, season, method, pool, term
