-- The corrections that give a reason, and no attribute.
with texts as (select resource_id, source_file, source_line, columns($attributes)::varchar from corrections)

select resource_id, source_file, source_line
from texts
where coalesce(*columns(* exclude (resource_id, source_file, source_line))) is null
order by source_file, source_line
