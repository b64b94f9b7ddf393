-- The months in which a resource with meter data is counted as dispatchable only because no file says whether it is.
select $year as compliance_year, month, resource_id
from methods
semi join (from resource_months where not dispatchable_given) using (month, resource_id)
semi join meter using (resource_id)
where ra_eligible and method = 'dispatchable' and fuel not in ('hybrid', 'import')
