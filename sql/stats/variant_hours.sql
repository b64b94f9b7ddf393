select assessment_year, variant as season, hour_start
from compared_hours
join variants using (season, assessment_share)
