select hours.assessment_year, hours.season, resource_id, hour_start, huf
from unavailability
join assessment_hours as hours using (hour_start)
