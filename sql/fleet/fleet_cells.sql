-- The cells that `fleet_rows` fill in.
with texts as (
    select
        resource_id, origin, reason, effective_from, holds_from, precedence, fuel_known, source_file, source_line,
        columns($attributes)::varchar
    from fleet_rows
)

unpivot texts
on columns(* exclude (
    resource_id, origin, reason, effective_from, holds_from, precedence, fuel_known, source_file, source_line
))
into name attribute value value
