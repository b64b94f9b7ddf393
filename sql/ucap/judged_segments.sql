-- Every segment, with the rule that keeps it from counting against UCAP. `left_out_by` is null when it counts.
select
    segments.*,
    case
        when not list_contains($outage_types::varchar[], outage_type) then 'ucap.outage_types'
        when list_contains($excluded_natures::varchar[], nature_of_work) then 'ucap.excluded_natures'
        when nature_of_work = 'UNIT_TESTING' and iso_initiated then 'iso_initiated'
        when exempt.outage_id is not null then 'exempt_outage'
    end as left_out_by
from outage_segments as segments
left join exempt_outages as exempt using (resource_id, outage_id)
