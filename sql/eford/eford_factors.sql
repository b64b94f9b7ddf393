select
    compliance_year,
    season,
    resource_id,
    count(*) as years_counted,
    count_if(basis = 'own') as own_years,
    sum(outage_mwh order by year) / sum(capacity_mwh order by year) as eford
from eford_terms
where not dropped
group by all
