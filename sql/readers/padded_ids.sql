-- Outage IDs that one file gives as a number, and another for the same resource with leading zeros.
with padded as (
    select resource_id, ltrim(outage_id, '0') as outage_id, min(outage_id) as padded, min(source_file) as source_file
    from given
    where outage_id like '0%' and regexp_full_match(outage_id, '[0-9]+')
    group by all
),

plain as (
    select resource_id, outage_id, list(distinct source_file) as files
    from given
    semi join padded using (resource_id, outage_id)
    group by all
)

select resource_id, outage_id, padded
from padded
join plain using (resource_id, outage_id)
where not list_contains(files, source_file)
