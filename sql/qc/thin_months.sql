-- The months whose fleet series has under half of the included hours.
select format('{}-{:02d} ({} of {})', year, month, fleet_hours, included_hours)
from benefits
where fleet_hours < included_hours / 2
order by all
