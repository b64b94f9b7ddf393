-- The eligible months that count by one of $methods, and whose QC no adjustment sets.
select resource_id, month
from methods
anti join overrides using (resource_id, month)
where ra_eligible and list_contains($methods, method)
