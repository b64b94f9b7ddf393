select hours.assessment_year, hours.season, resource_id, huf
from unavailability
inner join assessment_hours as hours using (hour_start)
