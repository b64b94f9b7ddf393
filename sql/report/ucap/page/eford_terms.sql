-- The weights and seasonal availability behind each resource's forced outage rate.
select
    resource_id,
    season,
    year || case
        when basis != 'own' then ', the mean of ' || group_name
        when group_hours > 0 then ', partly the mean of ' || group_name
        else ''
    end as label,
    weight,
    1 - eford as factor
from eford_terms
where not dropped
order by resource_id, season, year desc
