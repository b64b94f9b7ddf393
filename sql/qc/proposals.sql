-- Every value declared up to $year for a dispatchable resource, with the limit that rejects it, if any.
select
    month,
    resource_id,
    declared.year as declared_year,
    declared.qc_mw as declared_mw,
    declared.source_file,
    declared.source_line,
    declared.note,
    case
        when declared.qc_mw > pmax_mw then format('Pmax ({:g} MW)', pmax_mw)
        when declared.qc_mw > deliverable_mw then format('the deliverable {:g} MW', deliverable_mw)
    end as above
from methods
join stated_qc as declared using (resource_id, month)
where method = 'dispatchable' and declared.year <= $year
