select compliance_year, variants.season, resource_id, assessment_share, wsaaf, seasons_counted, hours
from availability_factors as factors
join variants on variants.variant = factors.season
