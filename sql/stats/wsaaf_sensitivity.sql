select
    factors.compliance_year, variants.season, fleet.fuel, variants.assessment_share, variants.hours,
    round(weighted_avg(factors.wsaaf, fleet.pmax_mw), 12) as wsaaf
from availability_factors as factors
join variants on variants.variant = factors.season
join listed_fleet as fleet on fleet.season = variants.season and fleet.resource_id = factors.resource_id
group by all
