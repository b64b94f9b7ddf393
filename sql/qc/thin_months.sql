-- The months whose fleet series has under half of the included hours.
select format('{}-{:02d} ({} of {})', year, month, common_hours, included_hours)
from benefits
where common_hours < included_hours / 2
order by all
