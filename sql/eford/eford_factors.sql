select
    compliance_year,
    season,
    resource_id,
    count(*) as years_counted,
    count_if(basis = 'own') as own_years,
    sum(outage_mwh order by year) / sum(capacity_mwh order by year) as eford,
    string_agg(distinct grouped_by, ' or ' order by grouped_by desc) as grouped_by
from eford_terms
where not dropped
group by all
