-- The corrections that give a reason, and no attribute.
select resource_id, source_file, source_line
from corrections
where columns($attributes) is null
order by source_file, source_line
