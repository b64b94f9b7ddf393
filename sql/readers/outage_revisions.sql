-- Outage rows of the $sources that share a segment and a report date with a row of another source.
with candidates as (
    select *, hash(resource_id, outage_id, start, report_date) as key_hash
    from near
    where source_file in (select unnest($sources))
),

shared as (
    select key_hash from candidates group by key_hash having min(source_file) < max(source_file)
)

select
    source_file,
    source_line,
    row(resource_id, outage_id, start, report_date) as key,
    [resource_id, outage_id] as label,
    struct_pack(
        *columns(* exclude (resource_id, outage_id, start, report_date, source_file, source_line, key_hash))
    ) as data
from candidates
semi join shared using (key_hash)
