-- Outages that two of the $sources give with the same resource, times and MW, each under an ID that the other lacks:
-- for each pair of sources, the count and the first.
with given as (
    from feed where source_file in (select unnest($sources))
),

own as (
    from given
    where curtailment_mw > 0
    window by_id as (partition by outage_id)
    qualify min(source_file) over by_id = max(source_file) over by_id
)

select
    later.source_file,
    other.source_file as other_file,
    count(distinct later.source_line) as doubled_rows,
    min({'line': later.source_line, 'id': later.outage_id, 'other_id': other.outage_id}) as first_row
from own as later
join own as other using (resource_id, start, curtailment_mw)
where later.source_file > other.source_file and later."end" is not distinct from other."end"
group by later.source_file, other.source_file
order by later.source_file, other.source_file
