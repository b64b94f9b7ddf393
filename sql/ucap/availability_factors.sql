select
    compliance_year,
    season,
    resource_id,
    count(assessment_year) as seasons_counted,
    -- Summing what is lost keeps a perfect record at exactly 1.
    greatest(0, 1 - sum(weight * (1 - saaf) order by term)) as wsaaf
from availability_terms
group by all
