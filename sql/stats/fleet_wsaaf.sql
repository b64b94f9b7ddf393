select
    compliance_year, season, fuel,
    round(weighted_avg(wsaaf, pmax_mw), 12) as wsaaf,
    count(*) as resources,
    count(*) filter (seasons_counted = 0) as new_resources,
    round(sum(pmax_mw), 6) as pmax_mw
from availability_factors
join listed_fleet using (season, resource_id)
group by all
