-- The attributes that hold in the month: first those that a file gives, and last the defaults.
select attribute, value, origin, effective_from::varchar as effective_from, reason, given.source_file, given.source_line
from resource_attributes as given
inner join resource_months using (resource_id, from_day)
where resource_id = $resource and month = $month
order by origin = 'default', origin in ('corrections', 'inferred'), given.source_file, given.source_line, attribute
