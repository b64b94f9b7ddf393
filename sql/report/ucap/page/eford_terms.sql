-- The weights and seasonal availability behind each resource's forced outage rate.
select resource_id, season, year || if(basis = 'fuel', ', its fuel''s mean', '') as label, weight, 1 - eford as factor
from eford_terms
where not dropped
order by resource_id, season, year desc
