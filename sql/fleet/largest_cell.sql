-- Where the largest MW that `feed` gives one resource stands.
with own as (
    select source_file, source_line, columns('_mw$')::double from feed where resource_id = $resource
)

select source_file, source_line, name, mw
from (unpivot own on columns('_mw$') into name name value mw)
order by abs(mw) desc, source_file, source_line, name
limit 1
