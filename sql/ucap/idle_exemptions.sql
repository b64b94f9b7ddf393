select format('{} of {} ({}, line {})', outage_id, resource_id, source_file, source_line)
from asked
anti join outage_segments using (resource_id, outage_id)
order by all
