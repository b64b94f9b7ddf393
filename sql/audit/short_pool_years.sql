-- The assessment years in which some pool fell short, and whether that was a pool of imports.
select distinct assessment_year, method = 'import'
from pool_terms
where factor < 1
order by all
