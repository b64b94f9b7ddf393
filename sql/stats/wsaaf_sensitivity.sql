select compliance_year, season, fuel, assessment_share, hours, round(weighted_avg(wsaaf, pmax_mw), 12) as wsaaf
from resource_wsaaf_sensitivity
join listed_fleet using (season, resource_id)
group by all
