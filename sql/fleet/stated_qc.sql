-- A resource with any declared value takes none from the reports.
select
    *,
    if(lower(trim(filled)) in ('yes', 'y', 'true', 't', '1', '1.0', 'x'), 'filled', 'declared') as basis,
    if(basis = 'filled', 'Its file marks this QC as filled in from another month.', null) as note
from declared_qc
union all by name
select *
from reported_qc
anti join declared_qc using (resource_id)
