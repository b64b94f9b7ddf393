-- The meter's rows for one hour of one resource, for a message.
select source_file || ', line ' || source_line as place, mwh, interval_minutes
from meter
where resource_id = $resource and hour_of(interval_start) = $hour
order by interval_start
