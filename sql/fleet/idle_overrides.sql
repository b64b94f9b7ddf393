-- Adjustments that match no row of the list.
select format('{} ({}, line {})', resource_id, overrides.source_file, overrides.source_line)
from overrides
left join resource_months using (resource_id, month)
group by all
having count(pmax_mw) = 0
order by all
