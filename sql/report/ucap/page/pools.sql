-- The weights and seasonal factors of the pool that each import, demand response resource or QF counts by.
select resource_id, season, assessment_year, weight, factor, method, pool_name
from pool_terms
join pool_names using (pool)
order by resource_id, season, method, pool, term
