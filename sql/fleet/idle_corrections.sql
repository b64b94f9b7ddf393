-- The first correction of each ID that is not in the fleet.
select resource_id, min((source_file, source_line))[1], min((source_file, source_line))[2]
from corrections
anti join fleet_rows using (resource_id)
group by resource_id
order by all
