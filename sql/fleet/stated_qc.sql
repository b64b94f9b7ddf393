-- A resource with any declared value takes none from the reports.
select *, 'declared' as basis
from declared_qc
union all by name
select *
from reported_qc
anti join declared_qc using (resource_id)
