select year as compliance_year, resource_id, value as outage_id, reason, source_file, source_line, month
from adjustments
where year = $year and field = 'exempt_outage'
