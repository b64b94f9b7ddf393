-- Each correction of an attribute that the next row for the same resource and date gives another value.
with attributes as (
    unpivot (select source_line, columns(* exclude (reason, source_line))::varchar from feed)
    on columns(* exclude (resource_id, effective_from, source_file, source_line))
    into name attribute value value
)

select
    resource_id,
    attribute,
    source_file,
    source_line,
    value,
    lead(source_file) over same as later_file,
    lead(source_line) over same as later_line,
    lead(value) over same as later_value
from attributes
window same as (partition by resource_id, effective_from, attribute order by source_file, source_line)
qualify value <> later_value
order by source_file, source_line, attribute
