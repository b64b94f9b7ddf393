-- The largest part of each change that has a value on both sides.
with parts as (
    unpivot list_changes
    on eligibility_mw as eligibility, qc_mw as qc, deliverability_mw as deliverability,
        method_mw as method, availability_mw as availability, adjustment_mw as adjustment
    into name cause value part_mw
)

select month, resource_id, first(cause order by round(abs(part_mw), 9) desc, cause) as cause
from parts
where abs(part_mw) > 1e-9
group by all
