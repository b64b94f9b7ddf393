-- One resource's segments from $first_day to $end_day, and the newest row of each outage that left no segment.
with segments as (
    from judged_segments where resource_id = $resource
),

without_mw as (
    select *, 'no_mw' as left_out_by
    from (from outages where resource_id = $resource)
    anti join segments using (outage_id)
    qualify row_number() over (
        partition by outage_id order by report_date desc nulls last, source_file desc, source_line desc
    ) = 1
)

select outage_id, left_out_by, outage_type, nature_of_work, start, "end", curtailment_mw, source_file, source_line
from (from segments union all by name from without_mw)
where start < day_start($end_day) and coalesce("end" > day_start($first_day), true)
